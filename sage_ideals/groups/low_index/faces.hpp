// The genus of a partial table, as a ribbon graph whose faces are the cycles of the letters and of their product.
//
// An undefined edge is two *stubs*. Each open face is a ring of the stubs along it. An edge within one face cuts it
// in two, and an edge between two faces of one component adds a handle. So the genus never drops.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

namespace low_index {

// Integers that can be set back.
class IntegerTrail {
  public:
    void reserve(size_t most) { kept.resize(most); }
    size_t size() const { return count; }
    void set(int& place, int value) {
        kept[count++] = {&place, place};
        place = value;
    }
    void undo(size_t size) {
        while (count > size) {
            count--;
            *kept[count].place = kept[count].before;
        }
    }

  private:
    struct Change {
        int* place;
        int before;
    };
    std::vector<Change> kept;
    size_t count = 0;
};

class Faces {
  public:
    const bool is_on;

    // A negative genus is no constraint.
    Faces(int g, int n, int genus, IntegerTrail& changes)
        : is_on(genus >= 0), width(2 * g), handles_left(genus), faces_left(2 - 2 * genus + (g - 1) * n),
          changes(changes) {
        // Round each state: the first letter leaves, it arrives, the second leaves, and so on.
        for (int stub = 0; is_on && stub < width * (n + 1); stub++) {
            const int letter = stub % width;
            const uint32_t code = uint32_t(letter / 2 + 1) * (letter / 2 + 1) * 2654435761u;
            stubs.push_back({stub - letter + (letter + 1) % width, stub - letter + (letter + width - 1) % width, letter,
                             stub / width, letter & 1 ? -code : code});
        }
    }

    bool is_saturated() const { return is_on && !handles_left; }
    bool has_genus() const { return !is_on || !handles_left; }

    bool join(int letter, int state, int end, bool joins_components) {
        const int ours = state * width + letter, theirs = end * width + (letter ^ 1);
        if (!joins_components && !share_face(ours, theirs)) {
            if (!handles_left) return false;
            changes.set(handles_left, handles_left - 1);
        }
        const Stub first = stubs[ours], second = stubs[theirs];
        if (first.next == ours || second.next == theirs) {  // a face with one stub vanishes into the other
            if (first.next == ours && second.next == theirs) return close_face();
            const Stub& other = first.next == ours ? second : first;
            tie(other.previous, other.next);
            return true;
        }
        if (first.next == theirs && !close_face()) return false;
        if (second.next == ours && !close_face()) return false;
        if (first.next != theirs) tie(second.previous, first.next);
        if (second.next != ours) tie(first.previous, second.next);
        return true;
    }

    // With no handle left, an edge stays in its face, and each half must have as many stubs in as out for each letter.
    template <class Visit>
    void each_partner(int letter, int state, Visit visit) const {
        const int start = state * width + letter;
        uint32_t balance = 0;
        for (int stub = stubs[start].next; stub != start; stub = stubs[stub].next) {
            if (!balance && stubs[stub].letter == (letter ^ 1)) visit(stubs[stub].state);
            balance += stubs[stub].charge;
        }
    }

  private:
    struct Stub {
        int next, previous, letter, state;
        uint32_t charge;
    };

    int width, handles_left, faces_left;
    IntegerTrail& changes;
    std::vector<Stub> stubs;

    bool share_face(int ours, int theirs) const {
        for (int ahead = stubs[ours].next, behind = stubs[ours].previous;;
             ahead = stubs[ahead].next, behind = stubs[behind].previous) {
            if (ahead == theirs || behind == theirs) return true;
            if (ahead == behind || stubs[ahead].next == behind) return false;
        }
    }

    void tie(int before, int after) {
        changes.set(stubs[before].next, after);
        changes.set(stubs[after].previous, before);
    }

    bool close_face() {
        changes.set(faces_left, faces_left - 1);
        return faces_left >= 0;
    }
};

}  // namespace low_index
