import ij.IJ;
import ij.ImagePlus;
import ij.plugin.PlugIn;
import org.erplens.data.Cancelled;
import org.erplens.data.UserError;
import org.erplens.imagej.EegOpener;

/**
 * The class that plain ImageJ asks about files which it cannot open. There can be only one of this
 * name, so it is kept out of our jar, and install adds it only to an ImageJ that has none.
 */
public final class HandleExtraFileTypes extends ImagePlus implements PlugIn {
  /** The width that tells ImageJ that the file has been dealt with. */
  private static final int HANDLED = -1;

  @Override
  public void run(String path) {
    try {
      ImagePlus image = EegOpener.openIfEeg(path);
      if (image != null && image.getProcessor() == null) {
        width = HANDLED;
      } else if (image != null) {
        setImage(image);
        setTitle(image.getTitle());
        setProperties(image.getPropertiesAsArray());
      }
    } catch (UserError error) {
      IJ.error("ERP Lens", error.getMessage());
      width = HANDLED;
    } catch (Cancelled cancelled) {
      width = HANDLED;
    }
  }
}
