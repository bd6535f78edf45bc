package dev.breakline.analytics.internal.snapshot;

import java.nio.ByteBuffer;

/**
 * Packs a run of prices without loss, as the steps between them, each in as many bytes as the widest needs. Steps are
 * counted in the last decimal place, which mostly takes one or two bytes, or failing that in the doubles' bits.
 */
final class PackedPrices {
    private static final double[] SCALES = {1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10};
    private static final int BITS = SCALES.length;
    /** Adding this rounds to a whole number and leaves it in the low bits, far faster than a cast. */
    private static final double ROUNDER = 0x1.8p52;

    private static final int INEXACT = 0;

    private PackedPrices() {}

    static int mostBytes(int count) {
        return 2 + (count + 2) * Long.BYTES;
    }

    /** Takes a little-endian buffer with room for {@link #mostBytes}, and at least one price. */
    static void write(double[] prices, int from, int to, ByteBuffer out) {
        int places = 0;
        int width = widthOfSteps(prices, from, to, places);
        while (width == INEXACT) {
            width = widthOfSteps(prices, from, to, ++places);
        }
        long last = units(prices[from], places);
        out.put((byte) places).put((byte) width).putLong(last);
        int at = out.position();
        // Each step is written as a whole long, and the next overwrites its unused bytes. That needs no branch.
        for (int i = from; i < to; i++, at += width) {
            long next = units(prices[i], places);
            out.putLong(at, next - last);
            last = next;
        }
        out.position(at + Long.BYTES - width);
    }

    static double[] read(int count, SnapshotReader in) {
        ByteBuffer head = in.holding(2 + Long.BYTES);
        int places = Math.min(Byte.toUnsignedInt(head.get()), BITS);
        int width = Byte.toUnsignedInt(head.get());
        long units = head.getLong();
        ByteBuffer steps = in.holding((count - 1L) * width + Long.BYTES);
        int spareBits = Long.SIZE - width * Byte.SIZE;
        double[] prices = new double[count];
        int at = steps.position();
        for (int i = 0; i < count; i++, at += width) {
            units += steps.getLong(at) << spareBits >> spareBits;
            prices[i] = price(units, places);
        }
        steps.position(at + Long.BYTES - width);
        return prices;
    }

    private static int widthOfSteps(double[] prices, int from, int to, int places) {
        long sizes = 0;
        long last = units(prices[from], places);
        for (int i = from; i < to; i++) {
            long next = units(prices[i], places);
            if (Double.doubleToRawLongBits(price(next, places)) != Double.doubleToRawLongBits(prices[i])) {
                return INEXACT;
            }
            long step = next - last;
            sizes |= step ^ (step >> (Long.SIZE - 1));
            last = next;
        }
        return (Long.SIZE - Long.numberOfLeadingZeros(sizes)) / Byte.SIZE + 1;
    }

    private static long units(double price, int places) {
        return Double.doubleToRawLongBits(places == BITS ? price : price * SCALES[places] + ROUNDER);
    }

    private static double price(long units, int places) {
        double value = Double.longBitsToDouble(units);
        return places == BITS ? value : (value - ROUNDER) / SCALES[places];
    }
}
