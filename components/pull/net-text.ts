import type { NetChange } from '@/utils/domain/pull/net-change';
import { plural } from '@/utils/lib/format';
import { sizeChangeText } from './summary';

export function netPackagesText({ packages }: NetChange): string {
  return `${packages > 0 ? '+' : packages < 0 ? '−' : '±'}${plural(Math.abs(packages), 'package')}`;
}

export function isWholeSize({ unsized, lacksTrees }: NetChange): boolean {
  return unsized.gained + unsized.lost === 0 && !lacksTrees;
}

/** A size that lacks only gains is a lower bound, and one that lacks only losses an upper one. */
export function netSizeText(net: NetChange): string {
  const { gained, lost } = net.unsized;
  const size = sizeChangeText(net.bytes);
  if (gained + lost === 0) return size;
  if (net.bytes === 0) return 'size unknown';
  if (net.lacksTrees || (gained > 0 && lost > 0))
    return `${size} without ${plural(gained + lost, 'unknown size')}`;
  return `${gained > 0 ? '≥' : '≤'} ${size}`;
}

export const DIRECT_ONLY = ' (direct only)';

/** Such as "+2 packages, +1.2 MB". */
export function netText(net: NetChange): string {
  return `${netPackagesText(net)}, ${netSizeText(net)}${net.lacksTrees ? DIRECT_ONLY : ''}`;
}
