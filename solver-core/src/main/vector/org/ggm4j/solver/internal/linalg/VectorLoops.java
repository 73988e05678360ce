package org.ggm4j.solver.internal.linalg;

import static jdk.incubator.vector.VectorOperators.ABS;
import static jdk.incubator.vector.VectorOperators.ADD;
import static jdk.incubator.vector.VectorOperators.AND;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.DIV;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.MAX;
import static jdk.incubator.vector.VectorOperators.MIN;
import static jdk.incubator.vector.VectorOperators.MUL;
import static jdk.incubator.vector.VectorOperators.NEG;
import static jdk.incubator.vector.VectorOperators.OR;
import static jdk.incubator.vector.VectorOperators.SQRT;
import static jdk.incubator.vector.VectorOperators.SUB;

import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorSpecies;
import org.ggm4j.spi.Backend;
import org.ggm4j.spi.Panel;

/**
 * The {@link Loops} on the Vector API. They give the plain ones' bits, since they have no fused multiply-add and sum in the same order.
 *
 * <p>JDK 17 compiles a loop with boxing, and for good, if its profile is unlucky. So these use {@code lanewise} and no helpers, an
 * accumulator is always the receiver, and it goes through one more operation before it is stored. For the same reason a vector is never reinterpreted as it comes from an array.
 */
final class VectorLoops extends Simd.Twins {
    private static final VectorSpecies<Float> FLOATS =
            FloatVector.SPECIES_PREFERRED.length() > WIDTH ? FloatVector.SPECIES_512 : FloatVector.SPECIES_PREFERRED;
    private static final VectorSpecies<Integer> INTS = FLOATS.withLanes(int.class);
    /** Two of these hold the {@link Kernels#PARTS} of a sum. */
    private static final VectorSpecies<Double> DOUBLES = DoubleVector.SPECIES_256;

    private static final VectorSpecies<Double> WIDE = FLOATS.withLanes(double.class);

    private static final VectorSpecies<Long> LONGS = FLOATS.withLanes(long.class);

    private static final int LANES = FLOATS.length();

    /** Whether a panel's row takes two registers. Both go in one loop, so that their sums need not wait for each other. */
    private static final boolean HALVED = LANES < WIDTH;
    /** The bits of an int, one for each entry of a run that is searched at once. */
    private static final int[] BITS =
            IntStream.range(0, Integer.SIZE).map(lane -> 1 << lane).toArray();

    private static final long[] SHIFTS = LongStream.range(0, Integer.SIZE).toArray();

    private static final int REHEARSALS = 400;

    private final float[] blank = new float[16 * WIDTH * WIDTH];
    private final float[] mixed = new float[4 * WIDTH];
    private final float[] spare = new float[mixed.length];
    private final int[] places = new int[mixed.length + 1];
    private final double[][] rows = {new double[2 * Kernels.PARTS]};
    private final double[] zeros = new double[mixed.length];
    private final double[] sparse = new double[mixed.length];
    private final double[] notes = new double[mixed.length];
    private final Reflection[] starts = new Reflection[4];

    VectorLoops() {
        if (LANES < 8) {
            throw new UnsupportedOperationException("the processor's vector registers have fewer than 256 bits");
        }
        for (int registers = 0; registers < starts.length; registers++) {
            starts[registers] = new Reflection();
            starts[registers].startSingles(zeros, zeros, zeros, mixed, zeros, registers * WIDTH);
            starts[registers].startPairs(zeros, zeros, zeros, mixed, zeros, registers * WIDTH);
        }
        mixed[3] = 1;
        mixed[5] = 1;
        sparse[2] = 1;
        sparse[2 * WIDTH - 1] = 1;
    }

    @Override
    public String toString() {
        return "vector (" + FLOATS.vectorBitSize() + " bits)";
    }

    /** The shapes cover every branch, since one that was missed would undo the compiling later. */
    @Override
    void rehearse(Simd.Loop loop) {
        for (int call = 0; call < REHEARSALS; call++) {
            int length = call % 16 == 0 ? call / 16 % 4 * WIDTH : 0;
            int size = call % 64 == 0 ? 1 + call / 64 * 7 : call % 8 == 0 ? call / 8 % 3 : 0;
            switch (loop) {
                case PACK -> VectorPanel.multiplyTile(blank, blank, call % 16 == 0 ? 2 : 1, blank, 0, 2 * LANES);
                case LIST -> list(mixed, 0, Math.max(0, length - call / 16 % 3), 0, places);
                case DOTS ->
                    sumParts(
                            rows[0],
                            rows[0],
                            rows[0],
                            rows[0],
                            rows[0],
                            call % 16 == 0 ? rows[0].length : 0,
                            rows[0],
                            0,
                            call % 4);
                case LIST_DOUBLES -> list(sparse, length + length / WIDTH, 0, notes, places);
                case SUBTRACT_FOUR ->
                    subtractFour(zeros, 0, zeros, 0, zeros, 0, zeros, 0, zeros, zeros, length + length / WIDTH);
                case ADD_FOUR -> addFour(blank, 0, blank, 0, blank, 0, blank, 0, blank, blank, length);
                case PRODUCT -> product(blank, 3 * WIDTH, size, blank, blank, 0);
                case UPDATE -> update(blank, 3 * WIDTH, size, blank, 1, blank, blank);
                case ELIMINATE -> eliminate(blank, 3 * WIDTH, size, 3 * WIDTH - 1, spare);
                case REFLECT -> reflect(starts[length / WIDTH], blank, spare, spare);
                case REFLECT_PAIRS -> reflectPairs(starts[length / WIDTH], blank, spare, spare);
                case ADVANCE -> advance(1, blank, blank, spare, length);

                case COUNT -> count(mixed, length, 0);
                case LARGEST -> largest(mixed, length);
                case DOT_PARTS -> dotParts(blank, blank, length, blank);
            }
        }
    }

    @Override
    public void product(float[] m, int rows, int size, float[] x, float[] y, int offset) {
        for (int i = 0; i < size; i += WIDTH) {
            FloatVector left = FloatVector.zero(FLOATS);
            FloatVector right = left;
            for (int row = 0; row < size; row++) {
                int at = i * rows + row * WIDTH;
                FloatVector factor = FloatVector.broadcast(FLOATS, x[offset + row]);
                left = left.lanewise(ADD, FloatVector.fromArray(FLOATS, m, at).lanewise(MUL, factor));
                if (HALVED) {
                    right = right.lanewise(
                            ADD, FloatVector.fromArray(FLOATS, m, at + LANES).lanewise(MUL, factor));
                }
            }
            left.lanewise(MUL, FloatVector.broadcast(FLOATS, 1f)).intoArray(y, offset + i);
            if (HALVED) {
                right.lanewise(MUL, FloatVector.broadcast(FLOATS, 1f)).intoArray(y, offset + i + LANES);
            }
        }
    }

    @Override
    public void update(float[] m, int rows, int size, float[] t, float pivot, float[] x, float[] y) {
        float scale = 1 / (float) Math.sqrt(Math.abs(pivot));
        float signed = Math.copySign(scale, pivot);
        for (int i = 0; i < size; i += WIDTH) {
            FloatVector left = FloatVector.zero(FLOATS);
            FloatVector right = left;
            FloatVector first =
                    FloatVector.fromArray(FLOATS, t, i).lanewise(MUL, FloatVector.broadcast(FLOATS, signed));
            FloatVector second = FloatVector.fromArray(FLOATS, t, i + WIDTH - LANES)
                    .lanewise(MUL, FloatVector.broadcast(FLOATS, signed));
            for (int row = 0; row < size; row++) {
                int at = i * rows + row * WIDTH;
                FloatVector term = FloatVector.broadcast(FLOATS, t[row] * scale);
                FloatVector factor = FloatVector.broadcast(FLOATS, x[row]);
                FloatVector entries = FloatVector.fromArray(FLOATS, m, at).lanewise(ADD, first.lanewise(MUL, term));
                entries.intoArray(m, at);
                left = left.lanewise(ADD, entries.lanewise(MUL, factor));
                if (HALVED) {
                    FloatVector others =
                            FloatVector.fromArray(FLOATS, m, at + LANES).lanewise(ADD, second.lanewise(MUL, term));
                    others.intoArray(m, at + LANES);
                    right = right.lanewise(ADD, others.lanewise(MUL, factor));
                }
            }
            left.lanewise(MUL, FloatVector.broadcast(FLOATS, 1f)).intoArray(y, i);
            if (HALVED) {
                right.lanewise(MUL, FloatVector.broadcast(FLOATS, 1f)).intoArray(y, i + LANES);
            }
        }
    }

    @Override
    public void eliminate(float[] m, int rows, int size, int a, float[] scratch) {
        float scale = 1 / (float) Math.sqrt(Math.abs(m[Loops.place(a, a, rows)]));
        for (int i = 0; i < Loops.padded(size); i += LANES) {
            FloatVector.fromArray(FLOATS, m, Loops.place(a, i, rows))
                    .lanewise(MUL, FloatVector.broadcast(FLOATS, scale))
                    .intoArray(scratch, i);
        }
        for (int i = 0; i < size; i += WIDTH) {
            FloatVector first = FloatVector.fromArray(FLOATS, scratch, i);
            FloatVector second = FloatVector.fromArray(FLOATS, scratch, i + WIDTH - LANES);
            for (int row = 0; row < size; row++) {
                int at = i * rows + row * WIDTH;
                FloatVector term = FloatVector.broadcast(FLOATS, scratch[row]);
                FloatVector.fromArray(FLOATS, m, at)
                        .lanewise(SUB, first.lanewise(MUL, term))
                        .intoArray(m, at);
                if (HALVED) {
                    FloatVector.fromArray(FLOATS, m, at + LANES)
                            .lanewise(SUB, second.lanewise(MUL, term))
                            .intoArray(m, at + LANES);
                }
            }
        }
    }

    @Override
    public void addFour(
            float[] from,
            float a,
            float[] p,
            float b,
            float[] q,
            float c,
            float[] r,
            float d,
            float[] s,
            float[] y,
            int length) {
        for (int i = 0; i < length; i += LANES) {
            FloatVector first = FloatVector.fromArray(FLOATS, p, i)
                    .lanewise(MUL, FloatVector.broadcast(FLOATS, a))
                    .lanewise(ADD, FloatVector.fromArray(FLOATS, q, i).lanewise(MUL, FloatVector.broadcast(FLOATS, b)));
            FloatVector second = FloatVector.fromArray(FLOATS, r, i)
                    .lanewise(MUL, FloatVector.broadcast(FLOATS, c))
                    .lanewise(ADD, FloatVector.fromArray(FLOATS, s, i).lanewise(MUL, FloatVector.broadcast(FLOATS, d)));
            FloatVector.fromArray(FLOATS, from, i)
                    .lanewise(ADD, first.lanewise(ADD, second))
                    .intoArray(y, i);
        }
    }

    @Override
    public void reflect(Reflection at, float[] move, float[] change, float[] y) {
        for (int i = 0; i < at.length; i += LANES) {
            FloatVector moved = FloatVector.fromArray(FLOATS, move, i);
            FloatVector held = FloatVector.fromArray(FLOATS, at.start, i)
                    .lanewise(ADD, moved)
                    .lanewise(MAX, FloatVector.fromArray(FLOATS, at.low, i))
                    .lanewise(MIN, FloatVector.fromArray(FLOATS, at.high, i));
            FloatVector changed = moved.lanewise(SUB, held);
            changed.intoArray(change, i);
            changed.lanewise(SUB, held)
                    .lanewise(MUL, FloatVector.fromArray(FLOATS, at.rho, i))
                    .lanewise(ADD, FloatVector.fromArray(FLOATS, at.residual, i))
                    .intoArray(y, i);
        }
    }

    @Override
    public void reflectPairs(Reflection at, float[] move, float[] change, float[] y) {
        for (int i = 0; i < at.length; i += LANES) {
            FloatVector w = FloatVector.fromArray(FLOATS, at.own, i);
            FloatVector v = FloatVector.fromArray(FLOATS, at.other, i);
            FloatVector d = FloatVector.fromArray(FLOATS, move, i);
            FloatVector e = FloatVector.fromArray(FLOATS, change, i);
            FloatVector own = w.lanewise(ADD, d);
            FloatVector other = v.lanewise(ADD, e);
            FloatVector norms = own.lanewise(MUL, own)
                    .lanewise(ADD, other.lanewise(MUL, other))
                    .lanewise(SQRT)
                    .lanewise(ADD, FloatVector.fromArray(FLOATS, at.norm, i));
            own.lanewise(ADD, w)
                    .lanewise(MUL, d)
                    .lanewise(ADD, other.lanewise(ADD, v).lanewise(MUL, e))
                    .lanewise(DIV, norms)
                    .intoArray(y, i);
        }
        for (int i = 0; i < at.length; i += LANES) {
            FloatVector above = FloatVector.fromArray(FLOATS, at.above, i);
            FloatVector d = FloatVector.fromArray(FLOATS, move, i);
            FloatVector growth = FloatVector.fromArray(FLOATS, y, i)
                    .lanewise(ADD, FloatVector.fromArray(FLOATS, at.below, i))
                    .lanewise(MAX, above.lanewise(NEG));
            FloatVector tau = FloatVector.fromArray(FLOATS, at.tau, i);
            FloatVector held = tau.lanewise(MUL, d)
                    .lanewise(SUB, FloatVector.fromArray(FLOATS, at.held, i).lanewise(MUL, growth))
                    .lanewise(
                            DIV,
                            above.lanewise(ADD, growth)
                                    .lanewise(ADD, tau)
                                    .lanewise(ADD, FloatVector.broadcast(FLOATS, Reflection.TINY)));
            FloatVector changed = d.lanewise(SUB, held);
            changed.intoArray(change, i);
            changed.lanewise(SUB, held)
                    .lanewise(MUL, FloatVector.fromArray(FLOATS, at.rho, i))
                    .lanewise(ADD, FloatVector.fromArray(FLOATS, at.residual, i))
                    .intoArray(y, i);
        }
    }

    @Override
    public float advance(float factor, float[] change, float[] step, float[] move, int length) {
        IntVector most = IntVector.zero(INTS);
        for (int i = 0; i < length; i += LANES) {
            FloatVector taken = FloatVector.fromArray(FLOATS, step, i)
                    .lanewise(SUB, FloatVector.fromArray(FLOATS, change, i))
                    .lanewise(MUL, FloatVector.broadcast(FLOATS, factor));
            taken.intoArray(step, i);
            FloatVector.fromArray(FLOATS, move, i).lanewise(ADD, taken).intoArray(move, i);
            most = most.lanewise(MAX, taken.lanewise(ABS).reinterpretAsInts());
        }
        return Float.intBitsToFloat(most.lanewise(OR, IntVector.zero(INTS)).reduceLanes(MAX));
    }

    @Override
    public void dotParts(float[] x, float[] z, int length, float[] parts) {
        for (int lane = 0; lane < WIDTH; lane += LANES) {
            FloatVector sum = FloatVector.zero(FLOATS);
            for (int i = lane; i < length; i += WIDTH) {
                sum = sum.lanewise(
                        ADD, FloatVector.fromArray(FLOATS, x, i).lanewise(MUL, FloatVector.fromArray(FLOATS, z, i)));
            }
            sum.lanewise(MUL, FloatVector.broadcast(FLOATS, 1f)).intoArray(parts, lane);
        }
    }

    @Override
    public float largest(float[] x, int length) {
        IntVector most = IntVector.zero(INTS);
        for (int i = 0; i < length; i += LANES) {
            most = most.lanewise(
                    MAX, FloatVector.fromArray(FLOATS, x, i).lanewise(ABS).reinterpretAsInts());
        }
        return Float.intBitsToFloat(most.lanewise(OR, IntVector.zero(INTS)).reduceLanes(MAX));
    }

    /** Adds sign bits, since masks are slow on JDK 17. */
    @Override
    public int count(float[] x, int length, float limit) {
        int bits = Float.floatToRawIntBits(limit);
        IntVector counts = IntVector.zero(INTS);
        for (int i = 0; i < length; i += LANES) {
            IntVector sizes = FloatVector.fromArray(FLOATS, x, i).lanewise(ABS).reinterpretAsInts();
            counts = counts.lanewise(
                    ADD, IntVector.broadcast(INTS, bits).lanewise(SUB, sizes).lanewise(LSHR, 31));
        }
        return counts.lanewise(OR, IntVector.zero(INTS)).reduceLanes(ADD);
    }

    @Override
    public int list(float[] x, int from, int to, float limit, int[] out) {
        int bits = Float.floatToRawIntBits(limit);
        int count = 0;
        int i = from;
        for (; i <= to - Integer.SIZE; i += Integer.SIZE) {
            IntVector flags = IntVector.zero(INTS);
            for (int lane = 0; lane < Integer.SIZE; lane += LANES) {
                IntVector sizes =
                        FloatVector.fromArray(FLOATS, x, i + lane).lanewise(ABS).reinterpretAsInts();
                flags = flags.lanewise(
                        OR,
                        IntVector.broadcast(INTS, bits)
                                .lanewise(SUB, sizes)
                                .lanewise(ASHR, 31)
                                .lanewise(AND, IntVector.fromArray(INTS, BITS, lane)));
            }
            int above = flags.lanewise(OR, IntVector.zero(INTS)).reduceLanes(OR);
            // The first is taken with no branch, since there is seldom a second.
            out[count] = i + Integer.numberOfTrailingZeros(above);
            count += (above | -above) >>> 31;
            while ((above &= above - 1) != 0) {
                out[count++] = i + Integer.numberOfTrailingZeros(above);
            }
        }
        for (; i < to; i++) {
            out[count] = i;
            count += (bits - (Float.floatToRawIntBits(x[i]) & Integer.MAX_VALUE)) >>> 31;
        }
        return count;
    }

    @Override
    public int listMarked(float[] marks, int length, int[] out) {
        return list(marks, 0, length, 0, out);
    }

    @Override
    public int list(double[] x, int length, double limit, double[] marks, int[] out) {
        int count = 0;
        int runs = 0;
        long bits = Double.doubleToRawLongBits(limit);
        int i = 0;
        for (; i <= length - Integer.SIZE; i += Integer.SIZE) {
            LongVector flags = LongVector.zero(LONGS);
            for (int lane = 0; lane < Integer.SIZE; lane += WIDE.length()) {
                LongVector sizes =
                        DoubleVector.fromArray(WIDE, x, i + lane).lanewise(ABS).reinterpretAsLongs();
                flags = flags.lanewise(
                        OR,
                        LongVector.broadcast(LONGS, bits)
                                .lanewise(SUB, sizes)
                                .lanewise(LSHR, 63)
                                .lanewise(LSHL, LongVector.fromArray(LONGS, SHIFTS, lane)));
            }
            // A branch here would stop the reading ahead, so the runs that hold something are only noted.
            long above = flags.lanewise(OR, LongVector.zero(LONGS)).reduceLanes(OR);
            marks[runs] = Double.longBitsToDouble((long) i << Integer.SIZE | above);
            runs += (int) (-above >>> 63);
        }
        for (int run = 0; run < runs; run++) {
            long noted = Double.doubleToRawLongBits(marks[run]);
            for (int above = (int) noted; above != 0; above &= above - 1) {
                out[count++] = (int) (noted >> Integer.SIZE) + Integer.numberOfTrailingZeros(above);
            }
        }
        for (; i < length; i++) {
            out[count] = i;
            count += (int) ((bits - (Double.doubleToRawLongBits(x[i]) & Long.MAX_VALUE)) >>> 63);
        }
        return count;
    }

    @Override
    public void subtractFour(
            double[] from,
            double a,
            double[] p,
            double b,
            double[] q,
            double c,
            double[] r,
            double d,
            double[] s,
            double[] y,
            int length) {
        int i = 0;
        for (; i <= length - WIDE.length(); i += WIDE.length()) {
            DoubleVector first = DoubleVector.fromArray(WIDE, p, i)
                    .lanewise(MUL, DoubleVector.broadcast(WIDE, a))
                    .lanewise(ADD, DoubleVector.fromArray(WIDE, q, i).lanewise(MUL, DoubleVector.broadcast(WIDE, b)));
            DoubleVector second = DoubleVector.fromArray(WIDE, r, i)
                    .lanewise(MUL, DoubleVector.broadcast(WIDE, c))
                    .lanewise(ADD, DoubleVector.fromArray(WIDE, s, i).lanewise(MUL, DoubleVector.broadcast(WIDE, d)));
            DoubleVector.fromArray(WIDE, from, i)
                    .lanewise(SUB, first.lanewise(ADD, second))
                    .intoArray(y, i);
        }
        for (; i < length; i++) {
            y[i] = from[i] - ((p[i] * a + q[i] * b) + (r[i] * c + s[i] * d));
        }
    }

    @Override
    public void dots(double[] x, double[][] rows, int[] chosen, int from, int to, double[] out, int offset) {
        int last = to - 1;
        for (int k = from; k < to; k += 4) {
            sumParts(
                    x,
                    rows[chosen[k]],
                    rows[chosen[Math.min(k + 1, last)]],
                    rows[chosen[Math.min(k + 2, last)]],
                    rows[chosen[Math.min(k + 3, last)]],
                    x.length & -Kernels.PARTS,
                    out,
                    offset + k,
                    offset + last);
        }
        for (int k = from; k < to && x.length % Kernels.PARTS > 0; k += 2) {
            int next = Math.min(k + 1, last);
            double[] p = rows[chosen[k]];
            double[] q = rows[chosen[next]];
            double a = out[offset + k];
            double b = out[offset + next];
            for (int i = x.length & -Kernels.PARTS; i < x.length; i++) {
                a += x[i] * p[i];
                b += x[i] * q[i];
            }
            out[offset + k] = a;
            out[offset + next] = b;
        }
    }

    /** Columns past the last repeat it, and so does their place in the output. */
    private static void sumParts(
            double[] x, double[] p, double[] q, double[] r, double[] s, int length, double[] out, int at, int last) {
        DoubleVector a0 = DoubleVector.zero(DOUBLES);
        DoubleVector a1 = a0;
        DoubleVector b0 = a0;
        DoubleVector b1 = a0;
        DoubleVector c0 = a0;
        DoubleVector c1 = a0;
        DoubleVector d0 = a0;
        DoubleVector d1 = a0;
        for (int i = 0; i < length; i += Kernels.PARTS) {
            DoubleVector low = DoubleVector.fromArray(DOUBLES, x, i);
            DoubleVector high = DoubleVector.fromArray(DOUBLES, x, i + 4);
            a0 = a0.lanewise(ADD, low.lanewise(MUL, DoubleVector.fromArray(DOUBLES, p, i)));
            a1 = a1.lanewise(ADD, high.lanewise(MUL, DoubleVector.fromArray(DOUBLES, p, i + 4)));
            b0 = b0.lanewise(ADD, low.lanewise(MUL, DoubleVector.fromArray(DOUBLES, q, i)));
            b1 = b1.lanewise(ADD, high.lanewise(MUL, DoubleVector.fromArray(DOUBLES, q, i + 4)));
            c0 = c0.lanewise(ADD, low.lanewise(MUL, DoubleVector.fromArray(DOUBLES, r, i)));
            c1 = c1.lanewise(ADD, high.lanewise(MUL, DoubleVector.fromArray(DOUBLES, r, i + 4)));
            d0 = d0.lanewise(ADD, low.lanewise(MUL, DoubleVector.fromArray(DOUBLES, s, i)));
            d1 = d1.lanewise(ADD, high.lanewise(MUL, DoubleVector.fromArray(DOUBLES, s, i + 4)));
        }
        a0 = a0.lanewise(ADD, a1);
        b0 = b0.lanewise(ADD, b1);
        c0 = c0.lanewise(ADD, c1);
        d0 = d0.lanewise(ADD, d1);
        out[at] = (a0.lane(0) + a0.lane(1)) + (a0.lane(2) + a0.lane(3));
        out[Math.min(at + 1, last)] = (b0.lane(0) + b0.lane(1)) + (b0.lane(2) + b0.lane(3));
        out[Math.min(at + 2, last)] = (c0.lane(0) + c0.lane(1)) + (c0.lane(2) + c0.lane(3));
        out[Math.min(at + 3, last)] = (d0.lane(0) + d0.lane(1)) + (d0.lane(2) + d0.lane(3));
    }

    @Override
    public Panel pack(int rows, int columns, float[] values, Supplier<Backend> backend) {
        return new VectorPanel(rows, columns, values);
    }
}
