purpose: A holder whose own time is up is boosted before it can run, and then gives up and passes its lock on.
protocol: inheritance
clients:
  C1: {priority: 4, start: 4, steps: [lock M2 timeout 1, suspend 1, unlock M2]}
  C2: {priority: 2, start: 0, steps: [lock M2, suspend 1, lock M1 timeout 4, unlock M1, unlock M2]}
  C3: {priority: 1, start: 0, steps: [lock M1, run 1, suspend 5, unlock M1]}
  C4: {priority: 1, start: 0, steps: [lock M1, unlock M1]}
  C5: {priority: 4, start: 2, steps: [priority 3 of C2, run 5]}
  C6: {priority: 4, start: 4, steps: [priority 4 of C4]}
