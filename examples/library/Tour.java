import io.aee.core.Aee;
import io.aee.core.Result;
import io.aee.core.RunFolder;
import io.aee.core.Sampler;
import io.aee.models.DataFile;
import io.aee.models.ModelFile;
import io.aee.models.Region;
import io.aee.models.worker.Workers;
import io.aee.motif.Motif;
import io.aee.motif.MotifFinder;
import io.aee.report.Report;
import io.aee.targets.Kzw20;
import io.aee.targets.NormalMixture;
import java.nio.file.Path;

/** What the command line does, from Java. Run it in aee's folder, with io.aee:aee on the class path. */
public class Tour {
    public static void main(String[] args) {
        Result result = Aee.of(new Kzw20()).sample();
        System.out.println(result);

        // Data, an option and a setting; a run's folder, and its report.
        Path folder = Path.of("runs/galaxies");
        Sampler sampler = Aee.of(NormalMixture.class)
                .data(DataFile.at(Path.of("examples/galaxies.csv")))
                .set("components", 2)
                .settings(settings -> settings.seed(7))
                .sampler();
        RunFolder.at(folder).run(sampler);
        Report.write(folder);

        // A one-file model, and a worker within bounds.
        System.out.println(
                Aee.of(ModelFile.compile(Path.of("examples/Bumps.java")).targetClass())
                        .sample());
        try (Workers workers = Workers.of("python3 examples/workers/model.py")) {
            System.out.println(
                    Aee.of(workers.target()).adapt(Region.within(-10, 10)).sample());
        }

        for (Motif motif :
                MotifFinder.in(Path.of("examples/peaks.fa")).width(8, 12).find().motifs()) {
            System.out.println(motif.consensus() + " has " + motif.sites().size() + " sites");
        }
    }
}
