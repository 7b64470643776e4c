// All indecomposable modules, dimension by dimension, given the simple ones.
//
// One that is not simple is an extension of a smaller module M by the first simple module S in its socle. If S occurs
// there once, then S and M are fixed by it, and its class is an orbit of their automorphisms on Ext(M, S). Those are
// *plain*, and need no comparison. The others, which are few, are compared with each other.
#pragma once

#include <map>
#include <set>
#include <stdexcept>

#include "splitting.hpp"

namespace modules {

class Catalogue {
  public:
    using Sum = std::vector<int>;  // the numbers of its summands, in order
    struct Task {
        int simple;
        Sum quotient;
    };
    struct Entry {
        Action module;
        std::vector<int> socle;   // the numbers of the simple modules in it
        std::vector<int> vector;  // the dimension at each vertex, or else the whole
    };

    std::vector<Entry> entries;  // by dimension

    // Only modules within `bounds` at each vertex are kept, if there are any bounds.
    Catalogue(Field& over, const Quiver& quiver, const std::vector<Relation>& relations, const std::vector<int>& bounds,
              size_t most_sums, uint64_t most_extensions)
        : over(over), quiver(quiver), relations(relations), bounds(bounds), most_sums(most_sums),
          most_extensions(most_extensions) {}

    std::vector<int> vector_of(const Action& module) const {
        std::vector<int> vector;
        for (int letter : quiver.idempotents) vector.push_back(rank_of(module[letter]));
        return vector;
    }

    bool fits(const std::vector<int>& vector) const {
        return bounds.empty() || std::equal(vector.begin(), vector.end(), bounds.begin(), std::less_equal<int>());
    }

    void add_simple(const Action& module) {
        if (!fits(vector_of(module))) return;
        simples.push_back(entries.size());
        entries.push_back({module, {simples.back()}, vector_of(module)});
    }

    // Add the others of a dimension, once all smaller ones and its simple ones are there.
    void add_extensions(int n) {
        const std::vector<Task> all = tasks(n);
        for (Entry& entry : extensions(all, 0, all.size(), true, true)) entries.push_back(std::move(entry));
    }

    // A summand of M that has too few extensions by S would split off.
    std::vector<Task> tasks(int n) {
        std::vector<Task> found;
        for (int simple : simples) {
            const int rest = n - dimension_of(entries[simple].module);
            std::vector<int> most;
            for (size_t i = 0; i < entries.size() && dimension_of(entries[i].module) <= rest; i++)
                most.push_back(Maps(entries[i].module, entries[simple].module, quiver, Maps::EXTENSIONS)
                                   .combinations_that_keep(relations)
                                   .rows);
            for (Sum& sum : sums(rest, most, entries[simple].vector)) found.push_back({simple, std::move(sum)});
            if (found.size() > most_sums) throw std::overflow_error("sums");
        }
        return found;
    }

    std::vector<Sum> sums(int n) {
        return sums(n, std::vector<int>(entries.size(), n), std::vector<int>(quiver.idempotents.size()));
    }

    Action module_of(const Sum& sum) const {
        Action result = entries[sum[0]].module;
        for (size_t i = 1; i < sum.size(); i++) result = glued(result, entries[sum[i]].module);
        return result;
    }

    std::vector<Entry> extensions(const std::vector<Task>& tasks, size_t start, size_t stop, bool wants_plain,
                                  bool wants_others) {
        std::vector<Entry> found;
        std::map<std::vector<int>, std::vector<Action>> others;  // by what tells some apart
        for (size_t i = start; i < stop; i++) {
            const Task& task = tasks[i];
            std::set<int> above;
            for (int summand : task.quotient)
                above.insert(entries[summand].socle.begin(), entries[summand].socle.end());
            if (!wants_plain && !above.count(task.simple)) continue;
            chance = {};  // so that the answers do not depend on how the tasks are shared out
            for (Action& module : orbits(task)) {
                std::vector<int> socle{task.simple};
                bool is_plain = true;
                if (!find_socle(module, above, socle, is_plain) || !(is_plain ? wants_plain : wants_others)) continue;
                if (!is_plain && is_among(module, others[invariants(module, socle)])) continue;
                if (!Endomorphisms(module, quiver).is_local()) continue;
                if (!is_plain) others[invariants(module, socle)].push_back(module);
                found.push_back({module, socle, vector_of(module)});
            }
        }
        return found;
    }

  private:
    Field& over;
    Quiver quiver;
    std::vector<Relation> relations;
    std::vector<int> bounds, simples;
    size_t most_sums;
    uint64_t most_extensions;

    // Return the sums of dimension n, each summand at most so many times, that fit beside a dimension vector.
    std::vector<Sum> sums(int n, const std::vector<int>& most, std::vector<int> vector) {
        std::vector<Sum> found;
        Sum sum;
        auto change = [&](int summand, int sign) {
            n -= sign * dimension_of(entries[summand].module);
            for (size_t v = 0; v < vector.size(); v++) vector[v] += sign * entries[summand].vector[v];
        };
        for (size_t next = 0;; over.tick(10)) {
            if (!n && !sum.empty()) found.push_back(sum);
            if (found.size() > most_sums) throw std::overflow_error("sums");
            if (next < most.size() && dimension_of(entries[next].module) <= n) {
                change(next, 1);
                sum.push_back(next);
                if (fits(vector) && std::count(sum.begin(), sum.end(), int(next)) <= most[next]) continue;
            }
            if (sum.empty()) return found;
            change(sum.back(), -1);
            next = sum.back() + 1;
            sum.pop_back();
        }
    }

    // Return false if a simple module before the first lies in the socle. The others all lie in that of the quotient.
    bool find_socle(const Action& module, const std::set<int>& above, std::vector<int>& socle, bool& is_plain) {
        const int first = socle[0];
        for (int simple : above) {
            const Action& theirs = entries[simple].module;
            const int maps = Maps(theirs, module, quiver).dimension();
            if (maps && simple < first) return false;
            if (maps && simple > first) socle.push_back(simple);
            if (simple == first) is_plain = maps == Maps(theirs, theirs, quiver).dimension();
        }
        return true;
    }

    std::vector<int> invariants(const Action& module, std::vector<int> found) const {
        found.push_back(Maps(module, module, quiver).dimension());
        Elements elements(module, 1);
        for (int turn = 0; turn < 12; turn++) {
            Matrix element = elements.next();
            for (Scalar x = 0; x < std::min<Scalar>(over.ordinals.p, 3); x++) {
                found.push_back(rank_of(element));
                element.add_scalar(1);
            }
        }
        return found;
    }

    bool is_among(const Action& module, const std::vector<Action>& known) const {
        return std::any_of(known.begin(), known.end(),
                           [&](const Action& other) { return has_invertible_basis_map(other, module, quiver); });
    }

    // The units of each summand's endomorphisms, and the maps between summands added to the identity, generate all.
    std::vector<Matrix> automorphisms(const Sum& sum) {
        std::vector<int> starts{0};
        for (int summand : sum) starts.push_back(starts.back() + dimension_of(entries[summand].module));
        std::vector<Matrix> found;
        auto add = [&](size_t i, size_t j, const Matrix& block) {
            found.push_back(Matrix::identity(over, starts.back()));
            found.back().place(starts[i], starts[j], block);
        };
        auto is_first_copy = [&](size_t i) { return !i || sum[i - 1] != sum[i]; };
        for (size_t i = 0; i < sum.size(); i++)
            for (size_t j = 0; j < sum.size(); j++) {
                const Action &from = entries[sum[i]].module, &to = entries[sum[j]].module;
                const bool are_firsts = is_first_copy(i) && is_first_copy(j);
                if (i == j && are_firsts)
                    for (const Matrix& unit : Endomorphisms(from, quiver).units()) add(i, i, unit);
                if (i == j || !(sum[i] == sum[j] ? i + 1 == j || j + 1 == i : are_firsts)) continue;
                for (const Matrix& map : Maps(from, to, quiver).basis())
                    for (Scalar x = 1; x < over.ordinals.q; x *= over.ordinals.p) {
                        Matrix multiple(over, map.rows, map.columns);
                        multiple.add(x, map);
                        add(i, j, multiple);
                    }
            }
        return found;
    }

    // Return the matrices by which the automorphisms of both ends act on a basis of the extensions.
    std::vector<Matrix> actions(const Task& task, const Action& above, const std::vector<std::vector<Matrix>>& basis) {
        const Action& below = entries[task.simple].module;
        const int m = dimension_of(above), n = dimension_of(below), count = basis.size();
        Echelon span(over, stacked(basis[0]).flat().columns, count);
        for (int place = 0; place < m * n; place++) {
            Matrix unit(over, m, n), record(over, 1, count);
            unit.set(place / n, place % n, 1);
            std::vector<Matrix> coboundary;
            for (size_t x = 0; x < above.size(); x++) {
                coboundary.push_back(unit * below[x]);
                coboundary.back().subtract(above[x] * unit);
            }
            span.take(stacked(coboundary).flat()[0], record[0]);
        }
        Matrix records(over, count, count);
        records.add_scalar(over.negative(1));  // reducing a member then leaves its coordinates in the record
        for (int i = 0; i < count; i++) span.take(stacked(basis[i]).flat()[0], records[i]);
        std::vector<Matrix> found;
        auto add = [&](const Matrix& left, const Matrix& right) {
            found.emplace_back(over, count, count);
            for (int i = 0; i < count; i++) {
                std::vector<Matrix> moved;
                for (const Matrix& value : basis[i]) moved.push_back(left * value * right);
                span.reduce(stacked(moved).flat()[0], found.back()[i]);
            }
        };
        for (const Matrix& left : automorphisms(task.quotient)) add(left, Matrix::identity(over, n));
        for (const Matrix& right : Endomorphisms(below, quiver).units()) add(Matrix::identity(over, m), right);
        return found;
    }

    // Return an extension from each orbit but that of zero. An extension has a number, whose digits are its
    // coordinates.
    std::vector<Action> orbits(const Task& task) {
        const Action above = module_of(task.quotient), &below = entries[task.simple].module;
        const auto basis = Maps(above, below, quiver, Maps::EXTENSIONS).extensions(relations);
        const int count = basis.size(), q = over.ordinals.q;
        uint64_t size = 1;
        for (int i = 0; i < count; i++)
            if ((size *= q) > most_extensions) throw std::overflow_error("extensions");
        const std::vector<Matrix> moves = actions(task, above, basis);
        Matrix point(over, 1, count), image = point;
        auto write = [&](uint64_t number) {
            for (int i = 0; i < count; i++, number /= q) point.set(0, i, number % q);
        };
        std::vector<Action> found;
        std::vector<bool> seen(size);
        for (uint64_t first = 1; first < size; first++) {
            if (seen[first]) continue;
            seen[first] = true;
            for (std::vector<uint32_t> waiting{uint32_t(first)}; !waiting.empty();) {
                write(waiting.back());
                waiting.pop_back();
                for (const Matrix& move : moves) {
                    image.clear();
                    move.add_image(image[0], point[0]);
                    uint64_t number = 0;
                    for (int i = count; i--;) number = number * q + over.lane(image[0], i);
                    if (!seen[number]) waiting.push_back(number);
                    seen[number] = true;
                }
            }
            write(first);
            std::vector<Matrix> cocycle(above.size(), Matrix(over, dimension_of(above), dimension_of(below)));
            for (int i = 0; i < count; i++)
                for (size_t x = 0; x < cocycle.size(); x++) cocycle[x].add(point.get(0, i), basis[i][x]);
            found.push_back(glued(above, below, cocycle));
        }
        return found;
    }
};

}  // namespace modules
