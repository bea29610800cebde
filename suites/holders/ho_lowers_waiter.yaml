purpose: A holder lowers its waiter, unlocks, and lowers itself to the same priority, and still goes on first.
protocol: inheritance
clients:
  C1: {priority: 3, start: 1, steps: [lock M, unlock M]}
  C2: {priority: 2, start: 0, steps: [lock M, run 1, priority 1 of C1, unlock M, priority 1, run 1]}
