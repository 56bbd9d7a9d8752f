package org.otfs.dsp.internal.filter;

/** Order statistics of a reusable list, by quickselect: the library versions allocate or need a full array. */
public final class Ranking {
    private final double[] values;
    private int count;

    public Ranking(int capacity) {
        values = new double[capacity];
    }

    public void clear() {
        count = 0;
    }

    public void add(double value) {
        values[count++] = value;
    }

    public int count() {
        return count;
    }

    public double median() {
        return largest(count / 2);
    }

    /** Returns the value that {@code rank} others equal or exceed. */
    public double largest(int rank) {
        int low = 0;
        int high = count - 1;
        while (low < high) {
            double pivot = values[rank];
            int left = low;
            int right = high;
            while (left <= right) {
                while (values[left] > pivot) {
                    left++;
                }
                while (values[right] < pivot) {
                    right--;
                }
                if (left <= right) {
                    double held = values[left];
                    values[left++] = values[right];
                    values[right--] = held;
                }
            }
            low = right < rank ? left : low;
            high = rank < left ? right : high;
        }
        return values[rank];
    }
}
