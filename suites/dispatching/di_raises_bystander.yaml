purpose: A task that is raised while preemption is disabled runs as soon as it is enabled, before the holder that lost its boost meanwhile.
protocol: inheritance
clients:
  C1: {priority: 2, start: 1, steps: [lock M, unlock M]}
  C2: {priority: 1, start: 0, steps: [lock M, run 1, disable preemption, priority 1 of C1, unlock M, priority 2 of C3, enable preemption, run 1]}
  C3: {priority: 1, start: 1, steps: [run 1]}
