// Packed vectors over a small prime field, and an echelon form of them by the method of the Four Russians.
#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "../../support/inverses.hpp"

namespace syzygies {

struct Bits {
    using Limb = uint32_t;
    static constexpr int WIDTH = 32;
    int p;

    int get(const Limb* v, size_t i) const { return v[i / WIDTH] >> i % WIDTH & 1; }
    void set(Limb* v, size_t i, int x) const { v[i / WIDTH] |= Limb(x) << i % WIDTH; }
    void add(Limb* __restrict v, int, const Limb* row, size_t limbs) const {
        for (size_t i = 0; i < limbs; i++) v[i] ^= row[i];
    }
};

// Residues modulo a prime below 128, so that a sum of two fits in a byte.
struct Bytes {
    using Limb = uint8_t;
    static constexpr int WIDTH = 1;
    int p;

    int get(const Limb* v, size_t i) const { return v[i]; }
    void set(Limb* v, size_t i, int x) const { v[i] = x; }
    void add(Limb* __restrict v, int factor, const Limb* row, size_t limbs) const {
        const Limb q = p;
        auto reduced = [q](Limb x) { return std::min<Limb>(x, x - q); };
        if (factor == 1) {
            for (size_t i = 0; i < limbs; i++) v[i] = reduced(v[i] + row[i]);
        } else if (factor == p - 1) {
            for (size_t i = 0; i < limbs; i++) v[i] = reduced(v[i] + q - row[i]);
        } else {
            const uint16_t scaled = (factor << 8) / p;  // Shoup's product, which is short of the quotient by at most 1
            for (size_t i = 0; i < limbs; i++)
                v[i] = reduced(v[i] + reduced(row[i] * factor - (uint16_t(row[i] * scaled) >> 8) * q));
        }
    }
};

template <class Field>
class Echelon {
    using Vector = std::vector<typename Field::Limb>;

  public:
    size_t rank = 0;

    // By trial, tables of about 32 sums are quickest: larger ones leave the cache.
    explicit Echelon(Field field) : field(field), group(field.p == 2 ? 5 : field.p == 3 ? 3 : field.p == 5 ? 2 : 0) {}

    // Reduce a vector. If its first `limbs` do not vanish, it becomes a row; return whether it did.
    bool add(Vector& v, size_t limbs) {
        for (auto& table : tables) {
            size_t index = 0;
            for (size_t k = group; k--;) index = index * field.p + field.get(v.data(), table.pivots[k]);
            if (index) field.add(&v[table.first], 1, &table.sums[index * table.width], table.width);
        }
        for (auto& row : rows) clear(v, row);
        size_t first = std::find_if(v.begin(), v.end(), [](auto x) { return x; }) - v.begin();
        if (first >= limbs) return false;
        size_t pivot = first * Field::WIDTH;
        while (!field.get(v.data(), pivot)) pivot++;
        rows.push_back({pivot, Vector(v.size())});
        field.add(rows.back().entries.data(), inverse_modulo(field.get(v.data(), pivot), field.p), v.data(), v.size());
        if (rows.size() == group) tabulate();
        rank++;
        return true;
    }

  private:
    struct Row {
        size_t pivot;
        Vector entries;
    };
    // For each choice of entries at a few pivots, the combination of their rows that cancels them.
    struct Table {
        size_t pivots[5], first, width;
        Vector sums;
    };
    Field field;
    size_t group;
    std::vector<Row> rows;
    std::vector<Table> tables;

    void clear(Vector& v, const Row& row) const {
        size_t first = row.pivot / Field::WIDTH;
        if (int x = field.get(v.data(), row.pivot))
            field.add(&v[first], field.p - x, &row.entries[first], v.size() - first);
    }
    void tabulate() {
        Table table{{}, SIZE_MAX, 0, {}};
        size_t end = 0, count = 1;
        for (size_t k = 0; k < group; k++) {
            Vector& v = rows[k].entries;
            for (size_t later = k + 1; later < group; later++) clear(v, rows[later]);
            table.pivots[k] = rows[k].pivot;
            table.first = std::min(table.first, rows[k].pivot / Field::WIDTH);
            end = std::max<size_t>(end, v.rend() - std::find_if(v.rbegin(), v.rend(), [](auto x) { return x; }));
            count *= field.p;
        }
        size_t width = table.width = end - table.first;
        table.sums.resize(count * width);
        for (size_t k = 0, known = 1; k < group; k++, known *= field.p)
            for (size_t index = known; index < known * field.p; index++) {
                std::copy_n(&table.sums[(index - known) * width], width, &table.sums[index * width]);
                field.add(&table.sums[index * width], field.p - 1, &rows[k].entries[table.first], width);
            }
        tables.push_back(std::move(table));
        rows.clear();
    }
};

}  // namespace syzygies
