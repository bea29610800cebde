purpose: A holder that lowers its waiter and unlocks while preemption is disabled gives way to a middle task as soon as it enables it.
protocol: inheritance
clients:
  C1: {priority: 3, start: 1, steps: [lock M, unlock M]}
  C2: {priority: 1, start: 0, steps: [lock M, run 1, disable preemption, priority 1 of C1, unlock M, enable preemption, priority 1 of C3]}
  C3: {priority: 2, start: 1, steps: [run 1]}
