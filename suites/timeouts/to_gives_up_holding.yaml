purpose: A waiter that holds two locks lowers a sleeping holder, gives up, and hands one of its own locks over at once.
protocol: inheritance
clients:
  C1: {priority: 4, start: 1, steps: [lock M2, unlock M2]}
  C2: {priority: 3, start: 0, steps: [lock M2, lock M3, priority 2 of C3, lock M1 timeout 3, unlock M1, unlock M2, take S, unlock M3]}
  C3: {priority: 4, start: 0, steps: [lock M1, take S, give S, priority 1, unlock M1, run 1]}
  C4: {priority: 4, start: 4, steps: [give S]}
  C5: {priority: 4, start: 0, steps: [lock M1 timeout 9, unlock M1]}
