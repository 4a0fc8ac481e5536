import type { JSX } from 'preact';
import { AgreeButton } from '../ui/AgreementLine';
import { ViewLink } from '../ui/links';

const RECIPIENTS = [
  [
    'npm',
    'Your searches, and the packages and owners that you look up, watch or see on npmjs.com and GitHub.',
  ],
  ['OSV', 'Package names and versions, to find advisories.'],
  ['deps.dev', 'Package names, versions and repositories, for release dates, dependencies and stars.'],
  ['jsDelivr', 'Package names and versions, for their published files.'],
  ['GitHub', 'The repository that you are on or look up, to read its manifests and lockfiles.'],
  ['ecosyste.ms', 'A package’s name, when you view its dependents.'],
] as const;

/** Says what goes where, and asks for the user's agreement if that is still wanted. */
export function Disclosure({ isWaiting }: { isWaiting: boolean }): JSX.Element {
  return (
    <section class="disclosure">
      <div class="section-head">
        <h2>{isWaiting ? 'Before it starts: what Packglance sends' : 'What Packglance sends'}</h2>
      </div>
      <ul class="setting-group">
        {RECIPIENTS.map(([name, what]) => (
          <li class="about-credit" key={name}>
            <strong>{name}</strong>
            <p>{what}</p>
          </li>
        ))}
      </ul>
      <p class="muted">
        Your browser asks these services directly, so they see your IP address, as do the hosts of a README’s
        badges. Packglance has no account and no server, and its makers receive nothing. Names from a private
        repository are sent only when you allow it. You can turn off all but npm in{' '}
        <ViewLink to={{ view: 'settings' }}>Settings</ViewLink>.
      </p>
      {isWaiting && (
        <div class="disclosure-answer">
          <AgreeButton />
          <span>
            Nothing is sent until you agree. If you do not, you can remove Packglance from your browser.
          </span>
        </div>
      )}
    </section>
  );
}
