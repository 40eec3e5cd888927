package io.refold.container.format.scan;

import io.refold.container.format.bzip2.scan.Bzip2Detector;
import io.refold.container.format.classfile.scan.ClassDetector;
import io.refold.container.format.dataset.scan.AvroDetector;
import io.refold.container.format.dataset.scan.OrcDetector;
import io.refold.container.format.dataset.scan.ParquetDetector;
import io.refold.container.format.deflate.scan.GzipDetector;
import io.refold.container.format.deflate.scan.HeaderlessDetector;
import io.refold.container.format.deflate.scan.ZlibDetector;
import io.refold.container.format.executable.scan.ExecutableDetector;
import io.refold.container.format.font.scan.FontDetector;
import io.refold.container.format.font.scan.Type1Detector;
import io.refold.container.format.gif.scan.GifDetector;
import io.refold.container.format.jpeg.scan.DicomDetector;
import io.refold.container.format.jpeg.scan.JpegDetector;
import io.refold.container.format.numbers.scan.Hdf5Detector;
import io.refold.container.format.numbers.scan.NumbersDetector;
import io.refold.container.format.ole.scan.OleDetector;
import io.refold.container.format.pdf.scan.PdfDetector;
import io.refold.container.format.png.scan.PngDetector;
import io.refold.container.format.raster.scan.BmpDetector;
import io.refold.container.format.raster.scan.PnmDetector;
import io.refold.container.format.tar.scan.TarDetector;
import io.refold.container.format.text.scan.Base64Detector;
import io.refold.container.format.text.scan.DigitsDetector;
import io.refold.container.format.text.scan.Utf16Detector;
import io.refold.container.format.tiff.scan.TiffDetector;
import io.refold.container.format.zip.scan.ZipDetector;
import io.refold.container.scan.Detector;
import io.refold.container.scan.Detectors;
import java.util.ArrayList;
import java.util.List;

/** Every format that the scanner looks for. */
public final class Formats {
    public static final Detectors DETECTORS = detectors();

    private Formats() {}

    private static Detectors detectors() {
        List<Detector> all = new ArrayList<>();
        all.add(new GzipDetector());

        all.add(new ZlibDetector());
        all.add(new PngDetector());

        all.add(new ZipDetector());
        all.add(new JpegDetector());

        all.add(new DicomDetector());
        all.add(new PdfDetector());
        all.add(new Type1Detector());
        all.add(new Base64Detector());
        all.add(new ExecutableDetector());

        all.add(new TarDetector());
        all.add(new ClassDetector());
        all.add(new FontDetector());
        all.add(new DigitsDetector());
        all.add(new Utf16Detector());
        all.add(new AvroDetector());
        all.add(new OrcDetector());
        all.add(new ParquetDetector());
        all.add(new OleDetector());
        all.add(new NumbersDetector());
        all.add(new Hdf5Detector());
        all.add(new Bzip2Detector());
        all.add(new GifDetector());
        all.add(new TiffDetector());
        all.add(new BmpDetector());
        all.add(new PnmDetector());
        // Last, so that it searches only up to what the others have found.
        all.add(new HeaderlessDetector());
        return new Detectors(all);
    }
}
