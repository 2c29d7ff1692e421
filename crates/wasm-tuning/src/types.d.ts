export type ModelKind = "fopdt" | "sopdt" | "ipdt" | "iplag";

/** The flags of `loopwright fit`. A column or a sheet is a name, or a number from 1. */
export interface FitOptions {
  time?: string | number;
  mv?: string | number;
  pv?: string | number;
  mvBefore?: number;
  mvAfter?: number;
  period?: number;
  timeUnit?: "us" | "ms" | "s" | "min" | "h" | "days";
  decimal?: "point" | "comma";
  encoding?: string;
  sheet?: string | number;
  separator?: "comma" | "semicolon" | "tab" | "bar" | "space" | "pairs";
  headerRow?: number;
  segment?: number;
  from?: number;
  to?: number;
  model?: ModelKind;
}

export interface Model {
  model: ModelKind;
  K: number;
  TAU: number;
  TAU1?: number;
  TAU2?: number;
  ZETA?: number;
  THETA: number;
  U0: number;
  Y0: number;
  K_DOUBT: number;
  THETA_DOUBT: number;
  block: { type: string; set: Record<string, number> };
  rmse: number;
  recommended: boolean;
  confidence: "high" | "low" | "none";
  reasons: string[];
  next_test: string | null;
}

export interface Fit extends Model {
  columns: { time: string | null; mv: string | null; pv: string };
  rows: number;
  left_out: { fault: string; from: number; to: number; rows: number; value: number }[];
  models: Model[];
  notes: string[];
  warnings: string[];
}

/** The flags of `loopwright tune`. */
export interface TuneOptions {
  block: string;
  loop?: string | number;
  rule: "simc" | "amigo" | "lambda" | "zn" | "optimal";
  pi?: boolean;
  ms?: number;
  lambda?: number;
  at?: number;
}

export interface Margins {
  stable: boolean;
  ms: number | null;
  gain_margin: number | null;
  phase_margin: number | null;
  crossover: number | null;
}

export interface Tuning extends Margins {
  set: Record<string, number>;
  form: string;
  at: number;
  worst_ms: number | null;
  iae_load: number | null;
  iae_set_point: number | null;
  over_range: (Margins & { sv: number })[];
  notes: string[];
  warnings: string[];
}
