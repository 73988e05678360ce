package org.ggm4j.cli.input.records;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.ggm4j.InvalidInputException;
import org.ggm4j.Warning;
import org.ggm4j.cli.input.Format;
import org.ggm4j.cli.input.Limits;
import org.ggm4j.cli.input.Phrases;
import org.ggm4j.cli.input.bytes.CountingStream;
import org.jspecify.annotations.Nullable;

/** One worksheet of an xlsx workbook, streamed by fastexcel. */
final class SheetRecords implements Records {
    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|\\\\.|\\[[^\\]]{3,}\\]|[_*].|General");
    private static final Pattern DATE_CODE = Pattern.compile("[dmyhsDMYHS]");

    private final ReadableWorkbook workbook;
    private final Iterator<org.dhatim.fastexcel.reader.Row> rows;
    private final Map<String, Boolean> dateFormats = new HashMap<>();
    private final Row row = new Row();

    private SheetRecords(ReadableWorkbook workbook, Sheet sheet) throws IOException {
        this.workbook = workbook;
        rows = sheet.openStream().iterator();
    }

    static Records open(InputStream in, Format format, Consumer<Warning> notices) throws IOException {
        // A zip file's index is at its end, so it cannot be read from a stream.
        Path copy = Files.createTempFile("ggm-", ".xlsx");
        copy.toFile().deleteOnExit();
        try (in;
                OutputStream out = Files.newOutputStream(copy)) {
            new CountingStream(in, count -> requireAtMost(count, "the workbook")).transferTo(out);
        }
        checkUnpackedSize(copy);
        ReadableWorkbook workbook = null;
        try {
            workbook = new ReadableWorkbook(copy.toFile(), new ReadingOptions(true, true));
            return new SheetRecords(workbook, choose(workbook, format.sheet(), notices));
        } catch (RuntimeException e) {
            if (workbook != null) {
                workbook.close();
            }
            throw damaged(e);
        }
    }

    private static InvalidInputException damaged(RuntimeException e) {
        return e instanceof InvalidInputException known
                ? known
                : new InvalidInputException("the workbook is damaged: " + e.getMessage());
    }

    private static void requireAtMost(long bytes, String what) {
        if (bytes > Limits.WORKBOOK_BYTES) {
            throw new InvalidInputException(
                    what + " is over the limit of " + (Limits.WORKBOOK_BYTES >> 20) + " MB; save it as CSV");
        }
    }

    /** Unpacks every part once to count it, since the sizes that a zip file declares can lie. */
    private static void checkUnpackedSize(Path file) throws IOException {
        long packed = Files.size(file);
        long total = 0;
        try (ZipFile zip = new ZipFile(file.toFile())) {
            if (zip.getEntry("[Content_Types].xml") == null) {
                throw new InvalidInputException(
                        "the file is a zip archive but no xlsx workbook; unpack it, or save it as CSV or xlsx");
            }
            for (ZipEntry entry : Collections.list(zip.entries())) {
                long before = total;
                try (InputStream part = new CountingStream(
                        zip.getInputStream(entry), count -> Limits.checkUnpacking(packed, before + count))) {
                    total += part.transferTo(OutputStream.nullOutputStream());
                }
                if (entry.getName().endsWith("sharedStrings.xml")) {
                    requireAtMost(total - before, "the workbook's text");
                }
            }
        }
    }

    private static Sheet choose(ReadableWorkbook workbook, @Nullable String wanted, Consumer<Warning> notices)
            throws IOException {
        List<Sheet> sheets = workbook.getSheets().toList();
        List<String> names = sheets.stream().map(Sheet::getName).toList();
        if (wanted != null) {
            int index = names.contains(wanted) || !wanted.matches("\\d{1,6}")
                    ? names.indexOf(wanted)
                    : Integer.parseInt(wanted) - 1;
            if (index < 0 || index >= sheets.size()) {
                throw new InvalidInputException("there is no sheet \"" + wanted + "\", only " + Phrases.listed(names));
            }
            return sheets.get(index);
        }
        List<Sheet> tables = new ArrayList<>();
        for (Sheet sheet : sheets) {
            try (Stream<org.dhatim.fastexcel.reader.Row> rows = sheet.openStream()) {
                long numeric = rows.limit(1000)
                        .filter(row -> row.stream().anyMatch(cell -> cell != null && cell.getType() == CellType.NUMBER))
                        .limit(2)
                        .count();
                if (numeric == 2 && sheet.getVisibility() == SheetVisibility.VISIBLE) {
                    tables.add(sheet);
                }
            }
        }
        Sheet chosen = tables.isEmpty() ? sheets.get(0) : tables.get(0);
        if (sheets.size() > 1) {
            notices.accept(Warning.of(
                    "sheet",
                    "Read the sheet \"" + chosen.getName() + "\" of " + Phrases.listed(names)
                            + "; --sheet chooses another."));
        }
        return chosen;
    }

    @Override
    public @Nullable Row read() {
        try {
            if (!rows.hasNext()) {
                return null;
            }
            org.dhatim.fastexcel.reader.Row cells = rows.next();
            row.clear(cells.getRowNum());
            for (int at = 0; at < cells.getCellCount(); at++) {
                row.add(cells.hasCell(at) ? text(cells.getCell(at)) : "");
            }
            return row;
        } catch (RuntimeException e) {
            throw damaged(e);
        }
    }

    private String text(Cell cell) {
        if (cell.getValue() instanceof java.math.BigDecimal number) {
            if (isDate(cell)) {
                return "date " + number;
            }
            // Three decimals would read as a group of thousands in a sheet whose text cells have decimal commas.
            return number.scale() == 3 ? number + "0" : number.toString();
        }
        if (cell.getType() == CellType.FORMULA && cell.getText().isEmpty() && cell.getRawValue() == null) {
            throw new InvalidInputException("the formula in cell " + cell.getAddress()
                    + " has no stored value; open the workbook in a spreadsheet and save it");
        }
        return cell.getType() == CellType.ERROR && cell.getRawValue() != null ? cell.getRawValue() : cell.getText();
    }

    private boolean isDate(Cell cell) {
        Integer id = cell.getDataFormatId();
        if (id != null
                && ((id >= 14 && id <= 22)
                        || (id >= 27 && id <= 36)
                        || (id >= 45 && id <= 47)
                        || (id >= 50 && id <= 58))) {
            return true;
        }
        String format = cell.getDataFormatString();
        return format != null
                && dateFormats.computeIfAbsent(
                        format,
                        code -> DATE_CODE
                                .matcher(LITERALS.matcher(code).replaceAll(""))
                                .find());
    }

    @Override
    public char delimiter() {
        return 0;
    }

    @Override
    public void close() throws IOException {
        workbook.close();
    }
}
