"""Pairs of presentations of one group."""


def _inverse(word):
    return [-x for x in reversed(word)]


def _reduced(word):
    result = []
    for x in word:
        result.pop() if result and result[-1] == -x else result.append(x)
    return result


def after_tietze_moves(g, relators, moves, random):
    """Return the letters and relators after so many moves: a new letter, a change of basis, or a product of relators."""
    relators = list(map(list, relators))

    def word(length):
        return _reduced([random.choice([-1, 1]) * random.randint(1, g) for _ in range(length)])

    for _ in range(moves):
        kind, (x, y) = random.randrange(4), random.sample(range(1, g + 1), 2)
        i, j = (random.randrange(len(relators)) for _ in range(2))
        if kind == 0:
            relators.append([-(g + 1), *word(3)])
            g += 1
        elif kind == 1:
            image = random.choice([[x, y], [x, -y], [y, x], [-y, x]])
            relators = [[z for u in each for z in {x: image, -x: _inverse(image)}.get(u, [u])] for each in relators]
        else:
            by = word(2)
            product = [*relators[i], *_inverse(by), *random.choice([relators[j], _inverse(relators[j])]), *by]
            if kind == 2 and i != j:
                relators[i] = product
            else:
                relators.append(product)
        relators = [each for each in map(_reduced, relators) if each]
    return g, relators


def stirred_braid(braid, random):
    """Return the word of another diagram of the closure, after Markov's moves and the insertion of braid relators."""
    strands, word = braid.strands(), list(braid.Tietze())
    for _ in range(6):
        place, i = random.randrange(len(word)), random.randrange(1, strands)
        word = word[place:] + word[:place]
        if strands == 2 or random.random() < 0.3:
            word, strands = [*word, random.choice([-1, 1]) * strands], strands + 1
        else:
            j = i + 1 if i + 1 < strands else i - 1
            word = _reduced([*word, i, j, i, -j, -i, -j])
    return strands, word
