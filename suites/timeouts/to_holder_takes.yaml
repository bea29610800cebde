purpose: A holder of three locks is lowered twice while it waits for a semaphore, and stays the first to take it when a lesser waiter gives up.
protocol: inheritance
clients:
  C1: {priority: 1, start: 0, steps: [priority 2 of C2, take S]}
  C2: {priority: 4, start: 0, steps: [lock M1, lock M3, lock M2, take S, give S, unlock M1, unlock M2, unlock M3, suspend 1]}
  C3: {priority: 3, start: 1, steps: [lock M1 timeout 4, unlock M1, give S, suspend 1]}
  C4: {priority: 4, start: 0, steps: [lock M1, unlock M1]}
  C5: {priority: 1, start: 1, steps: [priority 1 of C2, lock M1, unlock M1]}
