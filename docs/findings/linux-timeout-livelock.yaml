purpose: A waiter whose time is up is handed the mutex, and then lowered to the priority of another. Linux spins for ever.
protocol: inheritance
clients:
  C1: {priority: 2, start: 0, steps: [lock M, suspend 2, run 2, unlock M, priority 1 of C2]}
  C2: {priority: 2, start: 1, steps: [lock M timeout 2, unlock M]}
  C3: {priority: 1, start: 1, steps: [lock M, unlock M]}
