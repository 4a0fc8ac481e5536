import type { JSX } from 'preact';
import { YearChart } from '../downloads/YearChart';
import { InstallCommand } from './InstallCommand';
import { PackageDetails } from './PackageDetails';
import { PackageFrame, type PackageProps } from './PackageFrame';
import { PackageLinks } from './PackageLinks';
import { RepositoryRemark } from './RepositoryRemark';
import type { PackageData } from './use-package';
import { Verdict } from './Verdict';

const CHART_HEIGHT = 96;
const FIRST_MAINTAINERS = 4;

/** The way out of an unusual release stands right below the warning, where it needs no scrolling. */
const isUnusual = ({ flags }: PackageData): boolean => flags.some(({ unusual }) => unusual);

/** A package at the size of the popup. */
export function PackageCard({ name, version }: PackageProps): JSX.Element {
  const install = (data: PackageData): JSX.Element => (
    <InstallCommand of={data} isPinned={Boolean(version)} />
  );
  return (
    <PackageFrame name={name} version={version}>
      {(data) => (
        <>
          <Verdict of={data} />
          {isUnusual(data) && install(data)}
          <h2 class={version ? 'eyebrow' : 'unseen'}>Downloads, all versions</h2>
          <YearChart of={data} height={CHART_HEIGHT} />
          {data.release && (
            <>
              {!isUnusual(data) && install(data)}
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
