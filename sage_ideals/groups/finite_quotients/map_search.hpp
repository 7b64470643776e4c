// One homomorphism from a presented group to a finite one in each conjugacy class.
//
// The letters get their images in turn. While those so far are central, the next is the representative of a class.
// After that it is the least in its orbit under their centraliser. The relators are tested first, since few candidates
// pass them.
#pragma once

#include "finite_group.hpp"

namespace quotients {

struct Letter {
    int power;                // it is trivial; 0 if none is known to be
    int like;                 // an earlier signed letter that is conjugate to this one, or -1
    std::vector<Word> roots;  // of the relators whose last letter this is
    Numbers exponents;
};

class MapSearch {
  public:
    Numbers images;

    MapSearch(FiniteGroup& group, const std::vector<Letter>& letters, bool only_onto)
        : images(letters.size()), group(group), letters(letters), only_onto(only_onto), levels(letters.size() + 1),
          rows(2 * letters.size()) {}

    // Confine the search to one class for the first letter, and to one of so many shares of the candidates for the
    // second.
    void enter(int first_class, int share, int shares) {
        this->share = share;
        this->shares = shares;
        depth = 0;
        open(0);
        levels[0].classes.assign(letters.size() > 1 || !share, first_class);
        levels[0].left = levels[0].classes.size();
    }

    bool advance() {
        while (depth >= 0) {
            if (!next_candidate(depth)) depth--;
            else if (depth + 1 < int(letters.size())) open(++depth);
            else if (!only_onto || is_onto()) return true;
        }
        return false;
    }

    int class_size() const { return levels.back().centraliser ? group.order / levels.back().centraliser->size() : 1; }

    // Write the next conjugate, by the element `by` or a later one, and move that on. One element of each coset of the
    // centraliser counts.
    bool next_conjugate(int& by, Numbers& conjugates) {
        const Numbers* centraliser = levels.back().centraliser;
        for (; by < (centraliser ? group.order : 1); by++) {
            const auto element = group.factors(by);
            auto gives_less = [&](int other) {
                const auto first = group.factors(other);
                tick(16);
                return group.number([&](int p) { return element(first(p)); }) < by;
            };
            if (centraliser && std::any_of(centraliser->begin() + 1, centraliser->end(), gives_less)) continue;
            for (size_t x = 0; x < images.size(); x++)
                conjugates[x] = group.conjugate(group.factors(images[x]), element);
            by++;
            return true;
        }
        return false;
    }

    // Conjugate the images of a homomorphism to those that the search would find.
    void move_to_representative(Numbers& given) {
        for (size_t x = 0; x < given.size(); x++) {
            int which = 0;
            const Numbers* centraliser = levels[x].centraliser;
            const auto element = group.factors(given[x]);
            auto moved = [&](int by) { return group.conjugate(element, group.factors(by)); };
            auto gives_less = [&](int first, int second) { return moved(first) < moved(second); };
            const int by = centraliser ? *std::min_element(centraliser->begin(), centraliser->end(), gives_less)
                                       : group.conjugator_to_representative(given[x], which);
            for (int& image : given) image = group.conjugate(group.factors(image), group.factors(by));
            take(x, given[x], which);
        }
    }

  private:
    struct Level {
        const Numbers* centraliser = nullptr;  // of the earlier images, the identity first; null for the whole group
        Numbers kept, classes;
        int which = 0;  // the class of the image, or of its inverse
        size_t next_class = 0, next_member = 0, left = 0;
    };

    FiniteGroup& group;
    std::vector<Letter> letters;
    bool only_onto;
    std::vector<Level> levels;
    std::vector<Permutation> rows;  // of the signed letters so far
    int depth = -1, share = 0, shares = 1;
    Ticker tick;

    size_t candidates_in(const Level& level, int which) const {
        return level.centraliser ? group.classes[which].size : 1;
    }

    void open(int x) {
        Level& level = levels[x];
        level.classes.clear();
        level.next_class = level.next_member = 0;
        if (x) {
            rows[2 * x - 2] = group.permutation(images[x - 1]);
            rows[2 * x - 1] = cosets::inverse_of(rows[2 * x - 2]);
            tick(group.degree);
        }
        if (letters[x].like >= 0) level.classes.push_back(levels[letters[x].like / 2].which);
        for (size_t which = 0; which < group.classes.size() && letters[x].like < 0; which++)
            if (letters[x].power % group.classes[which].order == 0) level.classes.push_back(which);
        size_t count = 0;
        for (int which : level.classes) count += candidates_in(level, which);
        level.next_member = x == 1 ? count * share / shares : 0;
        level.left = (x == 1 ? count * (share + 1) / shares : count) - level.next_member;
    }

    bool next_candidate(int x) {
        Level& level = levels[x];
        while (level.left) {
            const int which = level.which = level.classes[level.next_class];
            if (level.next_member >= candidates_in(level, which)) {
                level.next_member -= candidates_in(level, which);
                level.next_class++;
                continue;
            }
            int image =
                level.centraliser ? group.members(which)[level.next_member] : group.classes[which].representative;
            level.next_member++;
            level.left--;
            auto element = group.factors(image);
            if (letters[x].like >= 0 && letters[x].like & 1)
                element = group.factors(image = group.number([&](int p) { return element.back(p); }));
            if (relators_hold(x, element) && take(x, image, which)) return true;
        }
        return false;
    }

    // An element that fixes the base is the identity.
    bool relators_hold(int x, const FiniteGroup::Factors& element) {
        const Letter& letter = letters[x];
        tick(16);
        for (int point : group.base)
            for (size_t i = 0; i < letter.roots.size(); i++) {
                int p = point, turns = 0;
                do {
                    for (int y : letter.roots[i]) p = y < 2 * x ? rows[y][p] : y & 1 ? element.back(p) : element(p);
                    tick.work += letter.roots[i].size();
                } while (++turns < letter.exponents[i] && p != point);
                if (p != point || letter.exponents[i] % turns) return false;
            }
        return true;
    }

    // Find the centraliser of the images with this one, unless a conjugate of it comes earlier.
    bool take(int x, int image, int which) {
        Level &level = levels[x], &next = levels[x + 1];
        images[x] = image;
        next.centraliser = level.centraliser;
        if (!level.centraliser && group.classes[which].size > 1) next.centraliser = &group.centraliser(which);
        if (!level.centraliser || int(level.centraliser->size()) == group.centre) return true;
        const auto element = group.factors(image);
        next.kept.clear();
        next.centraliser = &next.kept;
        for (int by : *level.centraliser) {
            const int conjugate = group.conjugate(element, group.factors(by));
            if (tick(16); conjugate < image) return false;
            if (conjugate == image) next.kept.push_back(by);
        }
        return true;
    }

    bool is_onto() const {
        return class_size() == group.order / group.centre && group.order_generated_by(images) == group.order;
    }
};

}  // namespace quotients
