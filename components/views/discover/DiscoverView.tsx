export { Start as DiscoverView } from '../Start';
