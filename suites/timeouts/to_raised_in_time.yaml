purpose: A holder raises a waiter that has a timeout, and serves it in time, before an equal takes the same two locks in the other order.
protocol: inheritance
clients:
  C1: {priority: 1, start: 1, steps: [lock M2, run 2, priority 4 of C3, lock M1, unlock M2, unlock M1]}
  C2: {priority: 1, start: 0, steps: [suspend 2, lock M1, run 1, lock M2 timeout 2, unlock M2, priority 1, suspend 1, unlock M1]}
  C3: {priority: 2, start: 3, steps: [lock M2 timeout 1, unlock M2]}
  C4: {priority: 3, start: 3, steps: [lock M1, unlock M1]}
