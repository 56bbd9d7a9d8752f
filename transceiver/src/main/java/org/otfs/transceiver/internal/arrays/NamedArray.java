package org.otfs.transceiver.internal.arrays;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import org.otfs.dsp.ComplexBuffer;

/** An array to be written, whose last axis varies fastest. Reusable. */
public final class NamedArray {
    final String name;
    final ElementType type;
    final List<Integer> shape;
    final ByteBuffer bytes;

    public NamedArray(String name, ElementType type, List<Integer> shape) {
        this.name = name;
        this.type = type;
        this.shape = List.copyOf(shape);
        bytes = ByteBuffer.allocate(shape.stream().reduce(type.bytes, Math::multiplyExact))
                .order(ByteOrder.LITTLE_ENDIAN);
    }

    public static NamedArray of(String name, double value) {
        NamedArray array = new NamedArray(name, ElementType.REAL, List.of());
        array.set(0, value);
        return array;
    }

    public static NamedArray of(String name, String text) {
        NamedArray array = new NamedArray(name, ElementType.CHARACTER, List.of(text.length()));
        array.setText(0, text);
        return array;
    }

    public static NamedArray of(String name, List<String> texts) {
        int longest = texts.stream().mapToInt(String::length).max().orElseThrow();
        NamedArray array = new NamedArray(name, ElementType.CHARACTER, List.of(texts.size(), longest));
        for (int i = 0; i < texts.size(); i++) {
            array.setText(i, texts.get(i));
        }
        return array;
    }

    public int byteCount() {
        return bytes.capacity();
    }

    public boolean isSameAs(NamedArray other) {
        return shape.equals(other.shape) && Arrays.equals(bytes.array(), other.bytes.array());
    }

    public void copyFrom(NamedArray other) {
        bytes.clear().put(0, other.bytes.array());
    }

    public void clear() {
        Arrays.fill(bytes.array(), (byte) 0);
    }

    /** Sets one element of any type but the complex one. */
    public void set(int index, double value) {
        switch (type) {
            case REAL -> bytes.putDouble(index * type.bytes, value);
            case WHOLE, CHARACTER -> bytes.putInt(index * type.bytes, (int) value);
            case BYTE, FLAG -> bytes.put(index, (byte) value);
            case COMPLEX -> throw new IllegalStateException(name + " is complex");
        }
    }

    public void setComplex(int index, double re, double im) {
        bytes.putFloat(index * type.bytes, (float) re).putFloat(index * type.bytes + Float.BYTES, (float) im);
    }

    /** Sets one of the equal parts that the array consists of, such as one antenna's grid. */
    public void setPart(int part, ComplexBuffer values) {
        for (int i = 0; i < values.length(); i++) {
            setComplex(part * values.length() + i, values.re[i], values.im[i]);
        }
    }

    public void setPart(int part, byte[] values) {
        bytes.put(part * values.length, values);
    }

    public void setText(int part, String text) {
        int width = shape.get(shape.size() - 1);
        for (int i = 0, at = 0; i < width; i++) {
            int character = at < text.length() ? text.codePointAt(at) : 0;
            set(part * width + i, character);
            at += Character.charCount(character);
        }
    }
}
