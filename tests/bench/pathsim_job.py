"""The reference job in PathSim. Prints nanoseconds a scan, then the final PV."""

import time

from pathsim import Connection, Simulation
from pathsim.blocks import PID, Adder, Constant, Delay, Scope, TransferFunctionNumDen

SCAN: float = 0.1
DURATION: float = 3600.0


def main() -> None:
    sv, error, scope = Constant(500.0), Adder("+-"), Scope()
    pid = PID(Kp=2.0, Ki=2.0 / 60.0, Kd=2.0 * 2.0, f_max=5.0)
    delay, lag = Delay(tau=5.0), TransferFunctionNumDen(Num=[1.0], Den=[60.0, 1.0])
    connections = [
        Connection(sv, error[0], scope[0]),
        Connection(lag, error[1], scope[1]),
        Connection(error, pid),
        Connection(pid, delay, scope[2]),
        Connection(delay, lag),
    ]
    simulation = Simulation([sv, error, pid, delay, lag, scope], connections, dt=SCAN, log=False)
    start: float = time.perf_counter()
    simulation.run(DURATION)
    seconds: float = time.perf_counter() - start
    print(seconds * 1e9 * SCAN / DURATION, float(scope.read()[1][1][-1]))


if __name__ == "__main__":
    main()
