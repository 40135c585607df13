package org.clonedelta.report;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import org.clonedelta.results.DonorRecord;
import org.clonedelta.results.ReportWriter;
import org.clonedelta.results.Results;

/**
 * Writes report.html: one file that opens offline. Donors are read, packed and written one at a
 * time, and the page unpacks a donor only when it is opened.
 */
public final class HtmlReport {
  /** The characters that all donors share, which leaves 3 MB of 25 for the page and the cohort. */
  static final int DONORS_BUDGET = 22_000_000;

  private HtmlReport() {}

  /** The report as a service, for packages that come before this one. */
  public static final class Service implements ReportWriter {
    @Override
    public void write(Results results, Writer out) throws IOException {
      HtmlReport.write(results, out);
    }
  }

  /** A {@link ReportWriter}. */
  public static void write(Results results, Writer out) throws IOException {
    Page page = Page.assemble();
    out.write(page.beforeData());
    List<DonorRecord> donors = results.donors();
    CohortData cohort = new CohortData(results);
    for (int i = 0; i < donors.size(); i++) {
      DonorData donor = cohort.add(donors.get(i));
      writeBlock(out, "donor-" + i, donor.pack(DONORS_BUDGET / donors.size()));
    }
    writeBlock(out, "cohort", cohort.pack());
    out.write(page.afterData());
  }

  private static void writeBlock(Writer out, String id, String packed) throws IOException {
    out.write("<script type=\"application/octet-stream\" id=\"" + id + "\">");
    out.write(packed);
    out.write("</script>\n");
  }
}
