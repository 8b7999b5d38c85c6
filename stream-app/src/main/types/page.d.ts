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
}

interface Status {
  ready: boolean;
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
  complete: boolean;
  lineage: Lineage;
}

interface Actor {
  role: "CORE" | "BORDER" | "NOISE";
  communities: number[];
  explanation: string;
  close: string[];
  closeCount: number;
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
  latestChanges: (graph: string, seq: number) => Promise<Change[]>;
}

interface Log {
  names: string[];
  /** Each is a time, then two indexes into the names for each pair whose closeness flipped. */
  steps: number[][];
  changes: Change[];
}

/** What a report holds. A log that is too large is null. */
interface Recording {
  settings: Settings;
  graphs: { graph: string; timeline: Timeline; log: Log | null }[];
  graphsLeftOut: number;
}
