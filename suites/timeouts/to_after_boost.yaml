purpose: A task that has just lost a boost waits with a timeout, and is served before an equal that comes later.
protocol: inheritance
clients:
  C1: {priority: 2, start: 2, steps: [lock M2, suspend 1, unlock M2]}
  C2: {priority: 2, start: 2, steps: [lock M1, unlock M1]}
  C3: {priority: 1, start: 0, steps: [run 1]}
  C4: {priority: 1, start: 0, steps: [lock M1, run 1, unlock M1, lock M2 timeout 2, unlock M2]}
  C5: {priority: 1, start: 1, steps: [lock M2, unlock M2]}
