package org.ggm4j.cli.input.bytes;

import java.util.List;
import java.util.regex.Pattern;
import org.ggm4j.InvalidInputException;

/** Recognises the formats that cannot be read, by how they start, and says how to export them. */
final class Signatures {
    /** How many bytes or characters tell every format. */
    static final int LENGTH = 512;

    private record Signature(String start, String name, String export) {}

    private static final String SAVE = "open it in a spreadsheet and save it as xlsx or CSV";
    private static final String UNPACK = "unpack it first, or use gzip, bzip2 or zip";

    private static final List<Signature> BINARY = List.of(
            new Signature("\\xd0\\xcf\\x11\\xe0", "an old Excel file (.xls) or an encrypted workbook", SAVE),
            new Signature("\\xfd7zXZ", "compressed with xz", UNPACK),
            new Signature("\\(\\xb5/\\xfd", "compressed with zstd", UNPACK),
            new Signature("7z\\xbc\\xaf|Rar!\\x1a|.{257}ustar", "a tar, 7z or RAR archive", UNPACK),
            new Signature("PAR1\\x15", "a Parquet file", pandas("read_parquet")),
            new Signature("ARROW1\\x00|FEA1\\x00", "an Arrow or Feather file", pandas("read_feather")),
            new Signature(
                    "\\x89HDF\\r\\n",
                    "an HDF5 file, such as .h5 or .h5ad",
                    "export the one table that you want as CSV, or with numpy.save"),
            new Signature("MATLAB \\d", "a binary MATLAB file", "export it with writematrix(X, 'data.csv')"),
            new Signature(
                    "[XB]\\n[\\x00-\\x03]{4}|A\\n[23]\\n\\d+\\n",
                    "an RDS file of R data", "export it in R with write.csv(readRDS(FILE), 'data.csv')"),
            new Signature(
                    "RD[XAB][23]\\n",
                    "an R data workspace (.RData)",
                    "load it in R, and export the table with write.csv"),
            new Signature(
                    "<stata_dta>|[\\x66-\\x73][\\x01\\x02]\\x01",
                    "a Stata file",
                    "export it in Stata with export delimited using data.csv, nolabel"),
            new Signature(
                    "\\x00{12}\\xc2\\xea\\x81\\x60|HEADER RECORD\\*{7}",
                    "a SAS file", "export it with PROC EXPORT and DBMS=CSV"),
            new Signature("\\$FL3", "a compressed SPSS file (.zsav)", "save it in SPSS as .sav or CSV"),
            new Signature("\\x80[\\x02-\\x05][\\x95c(}\\]]", "a Python pickle", pandas("read_pickle")),
            new Signature("SQLite format 3\\x00", "an SQLite database", "export a table with sqlite3 -csv -header"),
            new Signature("%PDF-", "a PDF document", "copy its table into a spreadsheet"));

    private static final List<Signature> TEXT = List.of(
            new Signature(
                    "(?i)%%MatrixMarket",
                    "in Matrix Market format",
                    "export it in Python with numpy.save('data.npy', scipy.io.mmread(FILE).toarray())"),
            new Signature("\\s*(\\[\\s*(\\[|\\{|[-\\d.]+\\s*,)|\\{\\s*\"[^\"]*\"\\s*:)", "JSON", pandas("read_json")),
            new Signature(
                    "(?i)\\s*(<\\?xml[^>]*>\\s*)?<(!doctype html|html|head|meta|body|div|style|table)[\\s>]",
                    "HTML, whatever its name says",
                    SAVE),
            new Signature("\\s*<\\?xml ", "XML", SAVE));

    private Signatures() {}

    private static String pandas(String reader) {
        return "export it in Python with pandas." + reader + "(FILE).to_csv('data.csv')";
    }

    /** Takes the first bytes, each as one character. */
    static void refuseBinary(String start) {
        refuse(BINARY, start);
    }

    static void refuseText(String start) {
        refuse(TEXT, start);
    }

    static InvalidInputException otherSpreadsheet(String name) {
        return new InvalidInputException("the file is " + name + "; " + SAVE);
    }

    private static void refuse(List<Signature> signatures, String start) {
        for (Signature signature : signatures) {
            if (Pattern.compile(signature.start(), Pattern.DOTALL)
                    .matcher(start)
                    .lookingAt()) {
                throw new InvalidInputException("the file is " + signature.name() + "; " + signature.export());
            }
        }
    }
}
