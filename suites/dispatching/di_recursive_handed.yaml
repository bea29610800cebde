purpose: A recursive lock that is released while preemption is disabled goes to the waiter that was raised, once a task that woke meanwhile has run.
protocol: inheritance
locks: {R: {recursive: true}}
clients:
  C1: {priority: 2, start: 0, steps: [lock R, suspend 1, disable preemption, run 1, priority 3 of C3, unlock R, priority 2, enable preemption, suspend 1]}
  C2: {priority: 2, start: 0, steps: [lock R, lock R, unlock R, unlock R]}
  C3: {priority: 1, start: 0, steps: [lock R, unlock R, run 1]}
  C4: {priority: 3, start: 2, steps: [lock M, unlock M]}
