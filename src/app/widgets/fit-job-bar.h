/* Shows in a progress bar how far a job has come. The bar is hidden until the job is slow. */

#pragma once

#include <gtk/gtk.h>

#include "base/fit-job.h"

G_BEGIN_DECLS

/* Call it again, with NULL or with the next job, when this one is over. */
void fit_job_bar_follow (GtkProgressBar *bar, FitJob *job);

G_END_DECLS
