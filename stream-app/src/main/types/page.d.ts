// The shapes that the page's JSDoc names. Those of the API are described in openapi.json.

interface Settings {
  epsilon: string;
  interactionsEachWay: number;
  eta: number;
  window: string;
  windowMillis: number | null;
  step: string;
  stepMillis: number;
  undirected: boolean;
  closeness: "interactions" | "shared-contacts" | "shared-targets";
  hubSize?: number;
  minShared?: number;
  contacts?: number;
}

interface Status {
  ready: boolean;
  caughtUp: boolean;
  generation: string;
  latenessMillis: number | null;
  graceMillis: number | null;
  registryTrouble: string | null;
  generated: boolean;
  service: { name: string; bootstrapServers: string; interactionsTopic: string };
  settings: Settings;
  watermark: string | null;
  lagRecords: number | null;
  events: number;
  late: number;
  rejected: Record<string, number>;
}

interface GraphSummary {
  graph: string;
  seq: number;
  time: string | null;
  communities: number;
}

interface Change {
  seq: number;
  time: string;
  type: "REMOVE" | "CREATE" | "SPLIT" | "MERGE" | "MOVE" | "ABSORB" | "REDUCE";
  community: number;
  from: number[];
  joined: string[];
  left: string[];
  size: number;
}

interface Band {
  id: number;
  column: number;
  sizes: number[];
}

interface Flow {
  type: "SPLIT" | "MERGE";
  from: number;
  to: number;
  column: number;
}

interface Timeline {
  firstChange: string | null;
  start: string | null;
  intervalMillis: number;
  members: number[];
  bands: Band[];
  flows: Flow[];
}

interface CommunityList {
  total: number;
  communities: { id: number; size: number }[];
}

interface Lineage {
  began: string;
  splitFrom: number[];
  ended: string | null;
  mergedInto: number | null;
  peakSize: number;
}

interface Network {
  size: number;
  members: string[];
  cores: string[];
  relations: [string, string][];
  targets?: { name: string; users: string[] }[];
  complete: boolean;
  lineage: Lineage;
}

interface Actor {
  role: "CORE" | "BORDER" | "NOISE" | null;
  communities: number[];
  explanation: string;
  close: string[];
  closeCount: number;
}

interface Path {
  path: string[];
  links: { from: string; to: string; reason: string }[];
  explanation: string;
}

interface Matches {
  actors: string[];
  complete: boolean;
}

interface DenseSubgraph {
  job: string;
  time: string;
  members?: string[];
  size?: number;
  edges?: number;
  density?: number;
  status?: string;
  reason?: string;
}

/** What the panels ask, of a service or of a report. Null stands for what does not exist. */
interface Source {
  timeline: (graph: string, from: number | null, to: number | null) => Promise<Timeline>;
  communities: (graph: string) => Promise<CommunityList>;
  network: (graph: string, id: number, around: string | null) => Promise<Network | null>;
  actor: (graph: string, name: string) => Promise<Actor | null>;
  search: (graph: string, text: string) => Promise<Matches>;
  path: (graph: string, from: string, to: string) => Promise<Path>;
  history: (graph: string, actor: string, limit: number) => Promise<Change[]>;
  latestChanges: (graph: string) => Promise<Change[]>;
}

interface Log {
  names: string[];
  /** Each is a time, then two indexes into the names for each pair whose closeness flipped. */
  steps: number[][];
  /** The same for an actor and a contact or target that it has gained or lost. */
  links: number[][];
  /** Each is a time, then the index and the new size of each hub that changed. */
  hubs: number[][];
  changes: Change[];
}

/** What a report holds. A log that is too large is null. */
interface Recording {
  settings: Settings;
  graphs: { graph: string; timeline: Timeline; log: Log | null }[];
  graphsLeftOut: number;
}
