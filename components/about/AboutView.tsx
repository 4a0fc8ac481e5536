import { useAnswer } from '../hooks/use-answer';
import '../settings/settings.css';
import './about.css';
import type { ComponentChildren, JSX } from 'preact';
import browser from 'webextension-polyfill';
import type { BundledPackage } from '@/utils/domain/about/bundled-package';
import { NPM_SITE } from '@/utils/domain/sites/npm-pages';
import { plural } from '@/utils/lib/format';
import { useViewState } from '../hooks/use-view-state';
import { Section } from '../ui/controls';
import { ViewLink, WebLink } from '../ui/links';

export function AboutView(): JSX.Element {
  const { version, description } = browser.runtime.getManifest();
  const { data: bundled, failure } = useAnswer(loadBundledPackages, null);
  useViewState(bundled ? 'ready' : failure ? 'error' : 'loading');
  const ccBy = <WebLink href="https://creativecommons.org/licenses/by/4.0/">CC-BY 4.0</WebLink>;

  return (
    <div class="stack narrow-page">
      <header class="title">
        <h1>About Packglance</h1>
        <p class="description">{description}</p>
        <p class="muted">
          Version {version} · MIT licence · <ViewLink to={{ view: 'welcome' }}>Getting started</ViewLink>
        </p>
      </header>
      <Section title="Where the data comes from">
        <ul class="setting-group">
          <Credit name="npm" href={NPM_SITE}>
            Packages, versions, search and download counts.
          </Credit>
          <Credit name="OSV" href="https://osv.dev">
            Advisories, from the{' '}
            <WebLink href="https://github.com/advisories">GitHub Advisory Database</WebLink> under {ccBy}, and
            malware reports, from{' '}
            <WebLink href="https://github.com/ossf/malicious-packages">OpenSSF Malicious Packages</WebLink>.
          </Credit>
          <Credit name="deps.dev" href="https://deps.dev">
            Dependency graphs, release dates, stars and open issues, from Google’s Open Source Insights under{' '}
            {ccBy}.
          </Credit>
          <Credit name="jsDelivr" href="https://www.jsdelivr.com">
            READMEs and lists of files, as they were published.
          </Credit>
          <Credit name="GitHub" href="https://github.com">
            The manifests and lockfiles of repositories.
          </Credit>
          <Credit name="ecosyste.ms" href="https://ecosyste.ms">
            Lists of dependents, under{' '}
            <WebLink href="https://creativecommons.org/licenses/by-sa/4.0/">CC BY-SA 4.0</WebLink>.
          </Credit>
          <Credit name="npm-high-impact" href="https://github.com/wooorm/npm-high-impact">
            The list of popular names, which is built in.
          </Credit>
          <Credit name="module-replacements" href="https://github.com/es-tooling/module-replacements">
            Better-kept and native replacements, which are built in.
          </Credit>
        </ul>
        <p class="muted">
          Packglance shortens this data and works out its own figures from it. None of these sources endorses
          it.
        </p>
      </Section>
      <Section
        title="Open-source packages in this build"
        aside={bundled && <span class="footnote">{plural(bundled.length, 'package')}</span>}
      >
        {failure && <p role="alert">The list could not be read from the extension’s own files.</p>}
        {bundled && (
          <div class="setting-group">
            {bundled.map((found) => (
              <Licence key={`${found.name}@${found.version}`} {...found} />
            ))}
          </div>
        )}
      </Section>
    </div>
  );
}

function Credit(props: { name: string; href: string; children: ComponentChildren }): JSX.Element {
  return (
    <li class="about-credit">
      <WebLink href={props.href}>{props.name}</WebLink>
      <p>{props.children}</p>
    </li>
  );
}

function Licence({ name, version, licence, text }: BundledPackage): JSX.Element {
  return (
    <details class="about-licence">
      <summary>
        <strong>{name}</strong> <span class="muted">{version}</span> <span class="about-kind">{licence}</span>
      </summary>
      <pre>{text ?? `This package declares the licence ${licence}, and is published without its text.`}</pre>
    </details>
  );
}

/** The list that the build wrote. */
async function loadBundledPackages(): Promise<BundledPackage[]> {
  return (await fetch(browser.runtime.getURL('/licences.json'))).json();
}
