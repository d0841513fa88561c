format: 1
name: hawk-dove-ages
description: "Juveniles and adults in discrete generations. Adults play many rounds of hawk-dove between breeding seasons; gains raise fecundity and injuries lower survival. Set threshold=1 for the fecundity that needs a minimum gain."
source: "Marvá, Moussaoui, Bravo de la Parra and Auger (2012), doi:10.1080/10236198.2012.707195"
time: discrete
parameters:
  G: 4
  C: 8
  S1: 0.7
  beta: 1
  gamma: 0.8
  F: 1
  alpha: 0.05
  a: 0.1
  SH: 0.8
  SD: 0.8
  q: 0.5
  threshold: 0
let:
  recruitment: S1 / (1 + beta * juveniles)
  offset: a / sqrt(1 + a^2)
populations:
  juveniles:
    initial: 0.3
  adults:
    strategies: [hawk, dove]
    initial: {hawk: 0.1, dove: 0.4}
    game:
      against: adults
      payoff:
        hawk: [(G - C) / 2, G]
        dove: [0, G / 2]
      tables:
        gain:
          hawk: [G / 2, G]
          dove: [0, G / 2]
        cost:
          hawk: [C / 2, 0]
          dove: [0, 0]
      revision: {rule: discrete-replicator, background: C / 2}
events:
  breeding: {who: adults, rate: "F * if(threshold, ((gain - a) / sqrt(1 + (gain - a)^2) + offset) / (1 + offset), gain / (gamma + gain))", then: [{birth: juveniles, count: 1, chance: 1}]}
  hawk-death: {who: adults.hawk, chance: 1 - SH * exp(-alpha * cost), then: [death]}
  dove-death: {who: adults.dove, chance: 1 - SD * exp(-alpha * cost), then: [death]}
  recruit-hawk: {who: juveniles, chance: q * recruitment, then: [{become: adults.hawk}]}
  recruit-dove: {who: juveniles, chance: (1 - q) * recruitment, then: [{become: adults.dove}]}
  juvenile-death: {who: juveniles, chance: 1 - recruitment, then: [death]}
run:
  size: 2000
  epsilon: 1
  rounds: 20
  until: 60
  every: 1
  replicates: 50
  seed: 1
  engine: agents
  tolerance: 0.05
  limit: 1600000
