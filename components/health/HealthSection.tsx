import type { JSX } from 'preact';
import type { Upkeep } from '@/utils/domain/health/upkeep';
import type { Contents } from '@/utils/domain/package/contents';
import type { Release } from '@/utils/domain/package/release';
import { type Answer, useAnswer } from '../hooks/use-answer';
import type { TreeAnswer } from '../tree/use-tree';
import { Section } from '../ui/controls';
import { FailureNotice } from '../ui/states';
import { Advisories } from './Advisories';
import { AdvisoryFact } from './AdvisoryFact';
import { EnginesFact, LicenceFact, ModulesFact, SizeFact, TypesFact } from './contents-facts';
import { FactGroup } from './Fact';
import { Replacements } from './Replacements';
import { ScorecardChecks } from './Scorecard';
import { AgeFact, InstallFact, LookalikeFact, OriginFact } from './safety-facts';
import { CadenceFact, DeprecationFact, ProjectFact } from './upkeep-facts';

interface Props {
  release: Release;
  /** The search for the release's date is over. */
  isDated: boolean;
  upkeep: Answer<Upkeep>;
  contents: Answer<Contents>;
  tree: TreeAnswer;
}

/** Lists facts with their reasons. There is no overall score, since readers weigh the facts differently. */
export function HealthSection({ release, isDated, upkeep, contents, tree }: Props): JSX.Element {
  const { name, version } = release;
  const advisories = useAnswer('advisories', { name, version });
  const project = useAnswer('packageProject', { name, version });
  const { replacement, lookalike } = useAnswer('packageAlternatives', { name }).data ?? {};
  const stale = [advisories, upkeep, project].find(({ staleSince }) => staleSince !== undefined);
  const history = { release, upkeep };
  return (
    <Section title="Health" aside={<span class="muted">of {version}</span>}>
      <div class="pkg-health">
        <FactGroup title="Safety">
          <AdvisoryFact answer={advisories} tree={tree} />
          <InstallFact {...history} contents={contents} />
          <OriginFact {...history} />
          <AgeFact published={release.published} isDated={isDated} />
          {lookalike && <LookalikeFact famous={lookalike} />}
        </FactGroup>
        <FactGroup title="Upkeep">
          <DeprecationFact {...history} />
          <CadenceFact upkeep={upkeep} />
          <ProjectFact answer={project} />
          <LicenceFact {...history} />
        </FactGroup>
        <FactGroup title="Contents">
          <TypesFact release={release} contents={contents} />
          <ModulesFact format={(contents.data ?? release).moduleFormat} />
          <EnginesFact engines={release.engines} />
          <SizeFact {...history} />
        </FactGroup>
      </div>
      {stale && <FailureNotice of={stale} />}
      <Advisories name={name} findings={advisories.data?.findings ?? []} />
      {project.data?.status === 'verified' && project.data.scorecard && (
        <ScorecardChecks id={project.data.id} scorecard={project.data.scorecard} />
      )}
      {replacement && <Replacements replacement={replacement} />}
    </Section>
  );
}
