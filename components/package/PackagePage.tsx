import './package.css';
import '../health/health.css';
import './tables.css';
import '../versions/versions.css';
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { DependentsSection } from '../dependents/DependentsSection';
import { useOpenAtDependents } from '../dependents/links';
import { DownloadsSection } from '../downloads/DownloadsSection';
import { HealthSection } from '../health/HealthSection';
import { useAnswer } from '../hooks/use-answer';
import { ReadmeSection } from '../readme/ReadmeSection';
import { InstallSizeFact } from '../tree/InstallSizeFact';
import { TreeSection } from '../tree/TreeSection';
import { treeVerdict } from '../tree/tree-verdict';
import { useTree } from '../tree/use-tree';
import { ExposureSection } from '../versions/ExposureSection';
import { VersionsSection } from '../versions/VersionsSection';
import { AdoptionSection } from '../watchlist/AdoptionSection';
import { DependenciesSection } from './DependenciesSection';
import { InstallCommand } from './InstallCommand';
import { PackageFrame, type PackageProps } from './PackageFrame';
import { PackageLinks } from './PackageLinks';
import { PageSection, SectionLink, SectionLinks } from './sections';
import type { PackageData } from './use-package';
import { Verdict } from './Verdict';

/** Everything about one package, in the order that helps to choose one. The long README comes last. */
export function PackagePage({ name, version }: PackageProps): JSX.Element {
  return (
    <PackageFrame name={name} version={version}>
      {(data) => <Body data={data} version={version} />}
    </PackageFrame>
  );
}

function Body({ data, version }: { data: PackageData; version: string | null }): JSX.Element {
  const { release, lookup } = data;
  const key = release && { name: release.name, version: release.version };
  const upkeep = useAnswer('packageUpkeep', key);
  const contents = useAnswer('packageContents', key);
  useOpenAtDependents(Boolean(release));
  // Health and the tree's own section share one tree, which is asked for once either is near.
  const [treeOf, setTreeOf] = useState<string>();
  const isTreeAsked = Boolean(key) && key?.name === treeOf;
  const tree = useTree(isTreeAsked ? key : undefined);
  const askedTree = isTreeAsked ? tree : undefined;
  const loadTree = (): void => setTreeOf(key?.name);
  const isExpected = Boolean(release) || !lookup.failure;
  return (
    <>
      <Verdict
        of={data}
        more={[upkeep, contents].flatMap((answer) => answer.data?.flags ?? [])}
        tree={
          release &&
          treeVerdict(release, askedTree, (text) => <SectionLink to="What it installs">{text}</SectionLink>)
        }
      />
      {isExpected && (
        <>
          <div class="pkg-lead">
            {release && (
              <>
                <dl class="facts">
                  <InstallSizeFact answer={askedTree} />
                  <PackageLinks release={release} current={upkeep.data?.maintainers} version={version} />
                </dl>
                <InstallCommand of={data} isPinned={Boolean(version)} />
              </>
            )}
          </div>
          <SectionLinks isReady={Boolean(release)} />
        </>
      )}
      <PageSection name="Downloads">
        <DownloadsSection of={data} />
        {release && <AdoptionSection name={release.name} />}
      </PageSection>
      {release && (
        <>
          <PageSection name="Health" onNear={loadTree}>
            <HealthSection
              release={release}
              isDated={lookup.done}
              upkeep={upkeep}
              contents={contents}
              tree={tree}
            />
          </PageSection>
          <PageSection name="What it installs" onNear={loadTree} isLoaded={isTreeAsked}>
            <TreeSection answer={tree} />
          </PageSection>
          <PageSection name="Exposure">
            <ExposureSection name={release.name} />
          </PageSection>
          <PageSection name="Dependents">
            <DependentsSection name={release.name} />
          </PageSection>
          <PageSection name="Versions">
            <VersionsSection name={release.name} />
          </PageSection>
          <PageSection name="Dependencies">
            <DependenciesSection release={release} />
          </PageSection>
          <PageSection name="README">
            <ReadmeSection release={release} />
          </PageSection>
        </>
      )}
    </>
  );
}
