// Short vectors over a small field, and linear maps that are defined on a subspace.
//
// A search undoes each step by copying a map, so these have an elimination of their own, in arrays of a fixed size.
#pragma once

#include <array>

#include "../../core/linear/finite_field.hpp"

namespace linear {

// Vectors over GF(2), as the bits of a word.
template <class Word>
struct Bits {
    static constexpr int SIZE = 8 * sizeof(Word);
    using Vector = Word;
    FiniteField field;
    static Vector unit(int i) { return 1u << i; }
    static Vector numbered(uint64_t number) { return number; }
    static uint32_t support(Vector v) { return v; }
    static Scalar entry(Vector v, int i) { return v >> i & 1; }
    static Scalar negate(Scalar c) { return c; }
    static Scalar invert(Scalar c) { return c; }
    static void add(Vector& v, Scalar c, Vector w) { v ^= w & -c; }

    // These two have no branch, and the compiler takes several rows in one instruction.
    static constexpr std::array<Vector, SIZE> BIT = [] {
        std::array<Vector, SIZE> bits{};
        for (int i = 0; i < SIZE; i++) bits[i] = 1u << i;
        return bits;
    }();
    static Vector combination(Vector weights, const Vector* rows) {
        Vector sum = 0;
#pragma GCC unroll 1
        for (int i = 0; i < SIZE; i++) sum ^= rows[i] & Vector(Vector(weights & BIT[i]) ? ~0u : 0);
        return sum;
    }
    static void clear_column(Vector* __restrict sources, Vector* __restrict images, int column, Vector row,
                             Vector image) {
        const Vector bit = unit(column);
#pragma GCC unroll 1
        for (int i = 0; i < SIZE; i++) {
            Vector mask = sources[i] & bit ? Vector(~0u) : 0;
            sources[i] ^= row & mask;
            images[i] ^= image & mask;
        }
    }
};

// Vectors over any other field, as arrays of ordinals.
template <class Ordinal, int LENGTH>
struct Ordinals {
    static constexpr int SIZE = LENGTH;
    using Vector = std::array<Ordinal, SIZE>;
    FiniteField field;
    int n = SIZE;
    static Vector unit(int i) {
        Vector v{};
        v[i] = 1;
        return v;
    }
    Vector numbered(uint64_t number) const {
        Vector v{};
        for (int i = 0; number; number /= field.q) v[i++] = number % field.q;
        return v;
    }
    uint32_t support(const Vector& v) const {
        uint32_t bits = 0;
        for (int i = 0; i < n; i++) bits |= uint32_t(v[i] != 0) << i;
        return bits;
    }
    static Scalar entry(const Vector& v, int i) { return v[i]; }
    Scalar negate(Scalar c) const { return field.negate(c); }
    Scalar invert(Scalar c) const { return field.invert(c); }
    void add(Vector& v, Scalar c, const Vector& w) const {
        for (int i = 0; c && i < n; i++) v[i] = field.add(v[i], field.multiply(c, w[i]));
    }
    Vector combination(const Vector& weights, const Vector* rows) const {
        Vector sum{};
        for (int i = 0; i < n; i++) add(sum, weights[i], rows[i]);
        return sum;
    }
    void clear_column(Vector* sources, Vector* images, int column, const Vector& row, const Vector& image) const {
        for (int i = 0; i < n; i++) {
            Scalar factor = negate(sources[i][column]);
            add(sources[i], factor, row);
            add(images[i], factor, image);
        }
    }
};

using Bytes = Ordinals<uint8_t, 16>;

template <class Space>
struct PartialMaps {
    using Vector = typename Space::Vector;
    Space space;

    // In reduced echelon form: the row of a pivot has no other pivot. The other rows are zero.
    struct Map {
        Vector source[Space::SIZE] = {}, image[Space::SIZE] = {};
        int rank = 0;
    };

    // Return the image of the part of `rest` that lies in the domain, and leave the other part there.
    Vector apply(const Map& map, Vector& rest) const {
        const Vector image = space.combination(rest, map.image);
        space.add(rest, space.negate(1), space.combination(rest, map.source));
        return image;
    }

    enum Outcome { CLASH, KNOWN, NEW };
    Outcome extend(Map& map, Vector source, Vector target) const {
        space.add(target, space.negate(1), apply(map, source));
        if (!space.support(source)) return space.support(target) ? CLASH : KNOWN;
        int pivot = __builtin_ctz(space.support(source));
        Scalar scale = space.invert(space.entry(source, pivot));
        Vector row{}, image{};
        space.add(row, scale, source);
        space.add(image, scale, target);
        space.clear_column(map.source, map.image, pivot, row, image);
        map.source[pivot] = row;
        map.image[pivot] = image;
        map.rank++;
        return NEW;
    }
};

}  // namespace linear
