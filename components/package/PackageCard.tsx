import type { JSX } from 'preact';
import { YearChart } from '../downloads/YearChart';
import { InstallCommand } from './InstallCommand';
import { PackageDetails } from './PackageDetails';
import { PackageFrame, type PackageProps } from './PackageFrame';
import { PackageLinks } from './PackageLinks';
import { RepositoryRemark } from './RepositoryRemark';
import { Verdict } from './Verdict';

const CHART_HEIGHT = 96;
const FIRST_MAINTAINERS = 4;

/** A package at the size of the popup. */
export function PackageCard({ name, version }: PackageProps): JSX.Element {
  return (
    <PackageFrame name={name} version={version}>
      {(data) => (
        <>
          <Verdict of={data} />
          <h2 class={version ? 'eyebrow' : 'unseen'}>Downloads, all versions</h2>
          <YearChart of={data} height={CHART_HEIGHT} />
          {data.release && (
            <>
              <InstallCommand of={data} isPinned={Boolean(version)} />
              <RepositoryRemark release={data.release} />
              <dl class="facts">
                <PackageLinks release={data.release} version={version} first={FIRST_MAINTAINERS} />
              </dl>
              <PackageDetails release={data.release} told={data.flags} />
            </>
          )}
        </>
      )}
    </PackageFrame>
  );
}
