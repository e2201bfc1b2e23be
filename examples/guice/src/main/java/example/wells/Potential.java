package example.wells;

/** The program's own dependency, of which aee knows nothing. */
public interface Potential {
    double energyAt(double x);
}
