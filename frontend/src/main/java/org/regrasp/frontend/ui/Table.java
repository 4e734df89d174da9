package org.regrasp.frontend.ui;

import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.NativeTable;
import com.vaadin.flow.component.html.NativeTableBody;
import com.vaadin.flow.component.html.NativeTableCell;
import com.vaadin.flow.component.html.NativeTableHeader;
import com.vaadin.flow.component.html.NativeTableHeaderCell;
import com.vaadin.flow.component.html.NativeTableRow;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A plain table that shows its rows a hundred at a time. */
public final class Table<T> {
    private static final int PAGE = 100;

    private final List<T> rows;
    private final String whenEmpty;
    private final NativeTableRow header = new NativeTableRow();
    private final List<Function<T, @Nullable Object>> cells = new ArrayList<>();

    /** {@code whenEmpty} says what to do next. */
    public Table(List<T> rows, String whenEmpty) {
        this.rows = rows;
        this.whenEmpty = whenEmpty;
    }

    /** A cell is a component, or is shown as text. */
    public Table<T> column(String heading, Function<T, @Nullable Object> cell) {
        NativeTableHeaderCell title = new NativeTableHeaderCell(heading);
        title.getElement().setAttribute("scope", "col");
        header.add(title);
        cells.add(cell);
        return this;
    }

    public Table<T> columnIf(boolean shown, String heading, Function<T, @Nullable Object> cell) {
        return shown ? column(heading, cell) : this;
    }

    public Div build() {
        if (rows.isEmpty()) {
            return new Div(Parts.hint(whenEmpty));
        }
        NativeTableBody body = new NativeTableBody();
        Div frame = Parts.box("table", new NativeTable(new NativeTableHeader(header), body));
        // A table wider than the window scrolls, and must do so from the keyboard too.
        frame.getElement().setAttribute("tabindex", "0");
        addPage(frame, body, 0);
        return frame;
    }

    private void addPage(Div frame, NativeTableBody body, int first) {
        int end = Math.min(first + PAGE, rows.size());
        for (T row : rows.subList(first, end)) {
            NativeTableRow line = new NativeTableRow();
            cells.forEach(cell -> line.add(new NativeTableCell(Parts.shown(cell.apply(row)))));
            body.add(line);
        }
        if (end < rows.size()) {
            frame.add(new Button("Show more (" + (rows.size() - end) + " left)", click -> {
                click.getSource().removeFromParent();
                addPage(frame, body, end);
            }));
        }
    }
}
