purpose: A holder of three locks raises a sleeper and itself to one priority, and is not preempted when the sleeper wakes.
protocol: inheritance
clients:
  C1: {priority: 1, start: 0, steps: [suspend 2]}
  C2: {priority: 2, start: 1, steps: [lock M3, lock M1, lock M2, priority 3 of C1, priority 3, unlock M2, unlock M1, unlock M3, run 1]}
