package dev.breakline.cli.internal.export;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.avro.Schema;
import org.apache.avro.Schema.Field;
import org.apache.avro.generic.IndexedRecord;
import org.jspecify.annotations.Nullable;

/**
 * How records become the rows of a table: one row each, or one for each item of one of their lists. It follows from the
 * schema alone.
 */
final class TableShape {
    /** {@code type} is never a union or a list. */
    record Heading(String name, Schema type) {}

    private final String name;
    private final List<Field> plain;
    private final @Nullable Field list;
    private final List<Heading> headings = new ArrayList<>();

    private TableShape(String name, Schema schema, @Nullable Field list) {
        this.name = name;
        this.list = list;
        plain = schema.getFields().stream().filter(field -> !isList(field)).toList();
        plain.forEach(field -> headings.add(new Heading(field.name(), typeOf(field))));
        if (list != null) {
            headings.add(new Heading(list.name() + "_number", Schema.create(Schema.Type.INT)));
            for (Field part : list.schema().getElementType().getFields()) {
                headings.add(new Heading(list.name() + "_" + part.name(), typeOf(part)));
            }
        }
    }

    /** The first table has the records' first list, if any. Each further list gets one of its own. */
    static List<TableShape> of(String name, Schema schema) {
        List<TableShape> shapes = new ArrayList<>();
        for (Field field : schema.getFields()) {
            if (isList(field)) {
                shapes.add(new TableShape(shapes.isEmpty() ? name : name + "-" + field.name(), schema, field));
            }
        }
        return shapes.isEmpty() ? List.of(new TableShape(name, schema, null)) : shapes;
    }

    String name() {
        return name;
    }

    List<Heading> headings() {
        return headings;
    }

    /** An empty list still gives a row, with its cells null. */
    void write(IndexedRecord record, TableFile file) throws IOException {
        @Nullable Object[] cells = new Object[headings.size()];
        for (int i = 0; i < plain.size(); i++) {
            cells[i] = record.get(plain.get(i).pos());
        }
        List<?> items = list == null ? List.of() : (List<?>) record.get(list.pos());
        if (items.isEmpty()) {
            file.write(cells);
        }
        int number = 0;
        for (Object item : items) {
            cells[plain.size()] = ++number;
            for (int i = plain.size() + 1; i < cells.length; i++) {
                cells[i] = ((IndexedRecord) item).get(i - plain.size() - 1);
            }
            file.write(cells);
        }
    }

    private static boolean isList(Field field) {
        return field.schema().getType() == Schema.Type.ARRAY;
    }

    private static Schema typeOf(Field field) {
        return field.schema().isUnion() ? field.schema().getTypes().get(1) : field.schema();
    }
}
