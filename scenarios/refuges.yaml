format: 1
name: refuges
description: >
  Efficient predators eat out any one patch and then starve. On a torus of patches the prey keep
  escaping to empty ground, and both persist as travelling fronts. Set hops=0 to cut the patches off.

parameters: {r: 1, K: 4, a: 3, h: 0.5, c: 0.8, mu: 0.5, hops: 0.1}

space: {width: 40, height: 40}

populations:
  prey: {initial: 1, movement: hops}
  predators: {initial: 0.4, movement: hops}

events:
  prey-birth: {who: prey, rate: r, then: birth}
  crowding:   {who: prey, rate: r * prey / K, then: death}
  hunt:       {who: predators, meets: prey, rate: a * prey / (1 + a * h * prey), then: [kill, {birth: self, chance: c}]}
  mortality:  {who: predators, rate: mu, then: death}

run: {size: 5, until: 100, every: 0.5, replicates: 10, seed: 1}
