purpose: A client that another lowers may stay in front of its new equals or go behind them, as one that lowers itself does.
protocol: inheritance
clients:
  C1: {priority: 4, start: 0, steps: [priority 1 of C2, priority 2, run 1]}
  C2: {priority: 3, start: 0, steps: [run 1]}
  C3: {priority: 2, start: 0, steps: [run 1]}
  C4: {priority: 1, start: 0, steps: [run 1]}
