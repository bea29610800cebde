purpose: A holder that sets its own priority to the same value does not give way to an equal before it has unlocked.
protocol: inheritance
clients:
  C1: {priority: 1, start: 0, steps: [lock M1, priority 1, run 1, unlock M1, run 1]}
  C2: {priority: 1, start: 0, steps: [run 1]}
