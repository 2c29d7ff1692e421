//! Every name that the documentation of the release shows.

#![allow(unused_imports)]

mod blocks {
    use loopwright_blocks::{
        Area, Block, BlockType, Context, Declared, Device, Devices, Fault, Fidelity, Field, Form,
        Kind, Link, Many, Refusal, Role, Signal, Source, Table, TableId, TableType, Tables, Text,
        Time, block_types, table_types,
    };
}

mod blocks_dmc50 {
    use loopwright_blocks::dmc50::{
        Abs, Acos, Add, Ana, AnaDp, And, AndMask, Ascii, Asin, Atan, Average, Bin3Dec, Bin8Dec,
        Blink, Boo, Cat, Char, Cmp, Convertible, Cos, Ctd, Ctu, Ctud, Ded, Delete, Derivate, Div,
        Equal, Expt, FTrig, Find, Greater, GreaterOrEqual, Hyster, Insert, Integral, LeadLag, Left,
        Less, LessOrEqual, LimAlrm, LimHi, LimHilo, LimLo, Limit, Log, Mav, Max, Mid, Min, Mlen,
        Mod, Move, Msg, Mul, Mux4, Mux8, Mux8Real, Neg, NotEqual, NotMask, Number, Odd, Or, OrMask,
        PATTERN_MONITOR, PATTERN_SETUP, PID_A_CONSTANTS, PID_A_MONITOR, PID_A_OPTIONS,
        PID_CAS_MASTER_CONSTANTS, PID_CAS_MONITOR, PID_CAS_OPTIONS, PID_CAS_SLAVE_CONSTANTS,
        ParBool, ParInt, ParReal, PatternMonitor, PatternSetup, PawBool, PawInt, PawReal, PidA,
        PidAOptions, PidCas, PidCasMonitor, PidCasOptions, PidConstants, PidMonitor, PlsGen, Pow,
        Psvc, PtnEvr, PtnMain, PtnMode, PtnSub, PtnTev, RA_PID_CONSTANTS, RA_PID_MONITOR,
        RA_PID_OPTIONS, RTrig, RaPid, RaPidConstants, RaPidOptions, RampGen, Rand, Real, Replace,
        Right, Rol, Ror, Rs, SEGMENT_SETUP, ScalCnv, SegmentSetup, Sel, SelBool, SelReal, SelTmr,
        Shl, Shr, SigGen, Sin, Sqrt, Sr, Sub, System, TBL_SETUP, Tan, Tbl, TblSetup, Tbr, Tmr, Tof,
        Ton, Tp, Trunc, UP_PID_CONSTANTS, UP_PID_MONITOR, UP_PID_OPTIONS, USER, UpPid,
        UpPidOptions, UserParameters, Xor, XorMask, Zone7,
    };
}

mod blocks_melsec {
    use loopwright_blocks::melsec::{
        Cpu, Derivative, Pid57, PidCont, PidInit, PidLoop, PidPrmw, PidRun, PidStop, ReadDevice,
        SPidCont, SPidInit, SPidLoop, SPidPrmw, SPidRun, SPidStop, Word, WriteDevice,
    };
}

mod blocks_q4ar {
    use loopwright_blocks::q4ar::{
        Add, AnalogInput, AnalogMemory, AnalogSwitch, And, Average, BitChange, BitStore, BlendPi,
        Bumpless, Constant, DeadBand, Divide, Equal, ExclusiveOr, FlipFlop, Greater,
        GreaterOrEqual, HighSelector, IPd, JumpLimiter, Less, LessOrEqual, Limiter, LoopSelector,
        LoopTag, LowSelector, Majority, ManualOutput, MiddleSelector, ModeChange, ModeInhibit,
        Multiply, Not, OffDelay, OnDelay, OneShot, Or, Pid, PositionOutput, PositionPid,
        ProcessAlarms, ProgramSetter, Pulse, RateLimiter, Ratio, SBPI, SIPD, SMONI, SMOUT, SMWM,
        SONF2, SONF3, SPGS, SPID, SPIDP, SR, SSEL, SSPI, SamplePi, SquareRoot, Subtract, Summation,
        TemperaturePressure, ThreePosition, TwoPosition, VelocityOutput, WordChange, WordStore,
    };
}

mod blocks_q4ar_alarm {
    use loopwright_blocks::q4ar::alarm::{
        DMLA, DPNA, DPPA, DVLA, ERRI, HHA, LLA, MHA, MLA, OOPA, PHA, PLA, SEA, SPA, TRKF,
    };
}

mod blocks_q4ar_mode {
    use loopwright_blocks::q4ar::mode::{AUT, CAB, CAS, CCB, CMB, CMV, CSV, LCA, LCC, LCM, MAN};
}

mod plants {
    use loopwright_plants::{
        AdModule, Blender, Column, Constant, DaModule, Exchanger, FlowLine, Fopdt, Furnace, Ipdt,
        Points, Prbs, QuadTank, Ramp, Reactor, Sensor, Sine, Sopdt, Square, Step, Switch, Tank,
        TcLab, TimeProportioning, TransferFunction, Valve, block_types,
    };
}

mod sim {
    use loopwright_sim::{
        BlockEntry, BlockFault, Comment, Event, Probe, Problem, Problems, Project, Settings,
        Simulation, TableEntry, Trace, Value, Wire,
    };
}

mod sim_catalogue {
    use loopwright_sim::catalogue::{block_type, block_types, table_type};
}

mod sim_csv {
    use loopwright_sim::csv::{push_header, push_row};
}

mod sim_limits {
    use loopwright_sim::limits::{
        BLOCKS, DEAD_TIME_SAMPLES, EVENTS, ID_LENGTH, PROJECT_BYTES, SCAN, SECONDS,
    };
}
