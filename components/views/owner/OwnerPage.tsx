export { OwnerView as OwnerPage } from './OwnerView';
