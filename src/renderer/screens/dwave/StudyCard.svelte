<script lang="ts">
  import { Card } from '../../ui/index.ts';
</script>

<Card
  title="Local solvers do better"
  description="What the study behind Fairfeeder found on test grids of 9 to 57 buses."
>
  <div>
    <h3>An ordinary computer</h3>
    <p>An exact solver did as well as or better than both of D-Wave’s in the same time, on every grid.</p>
  </div>
  <div>
    <h3>The hybrid solver</h3>
    <p>
      Slightly ahead of simple local searches, and like them more than 5% off the best answer from 33 buses
      on.
    </p>
  </div>
  <div>
    <h3>The quantum annealer</h3>
    <p>
      Good only on 9 buses. It was over 20% off on 14 buses and almost 1000% off on 24; larger grids did not
      fit.
    </p>
  </div>
  <p class="muted small">
    Bucher et al., ICAART 2025. Use D-Wave to experiment, and a local solver for bills. This connection is
    checked against D-Wave’s own software, but has not been tried on the live service.
  </p>
</Card>
