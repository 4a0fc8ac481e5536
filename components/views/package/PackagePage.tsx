export { PackageCard as PackagePage } from './PackageCard';
