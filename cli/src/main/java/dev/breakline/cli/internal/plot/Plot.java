package dev.breakline.cli.internal.plot;

import dev.breakline.core.internal.common.FailureException;
import dev.breakline.core.internal.common.UsageException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** A picture file with panels one above another. Its name chooses the format. */
public final class Plot {
    static final int WIDTH = 1100;

    private final Path file;
    private final boolean png;

    /** Checks the name and the folder now, so that a long fit is not lost to a typing error. */
    public Plot(Path file) {
        this.file = file;
        String name = file.toString().toLowerCase(Locale.ROOT);
        png = name.endsWith(".png");
        if (!png && !name.endsWith(".svg")) {
            throw new UsageException("The plot's name must end in .svg or .png: " + file);
        }
        Path folder = file.toAbsolutePath().getParent();
        if (folder == null || !Files.isDirectory(folder)) {
            throw new UsageException("The plot's folder does not exist: " + folder);
        }
        if (Files.isDirectory(file) || !Files.isWritable(Files.exists(file) ? file : folder)) {
            throw new UsageException("The plot cannot be written to " + file);
        }
    }

    public void write(List<Panel> panels) {
        int panelHeight = panels.size() == 1 ? 480 : 280;
        int height = panels.size() * panelHeight;
        try {
            Canvas canvas = png ? new PngCanvas(WIDTH, height) : new SvgCanvas(WIDTH, height);
            for (int i = 0; i < panels.size(); i++) {
                new PanelPainter(canvas, panels.get(i), i * panelHeight, panelHeight).paint();
            }
            Files.write(file, canvas.encode());
        } catch (IOException failure) {
            throw new FailureException("Cannot write the plot " + file + ": " + failure.getMessage(), failure);
        } catch (LinkageError | InternalError failure) {
            throw new FailureException("This Java runtime lacks the fonts for a PNG; plot to an .svg file", failure);
        }
    }
}
