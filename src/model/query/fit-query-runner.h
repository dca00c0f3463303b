/* Answers a query one terminal at a time, so that a window can do it between frames. */

#pragma once

#include "model/query/fit-query.h"
#include "model/query/fit-sum.h"
#include "model/search/fit-search.h"

G_BEGIN_DECLS

typedef struct
{
  char *key;             /* tells it from the other groups, also in the next answer */
  char *name;            /* "1.04 Women", or "No room" for the rest */
  char *note;            /* a room's storey, or a type's kind; "" if there is none */
  char *plain_name;      /* for scripts: "1.04", or a kind's identifier; NULL if it has none */
  gboolean is_rest;      /* the last group, of those that have no room, system and so on */
  const FitPlace *place; /* the room or the storey, or NULL */
  GPtrArray *rows;       /* FitTerminal, sorted */
  FitSum *sums;          /* one for each summed column, in the order that they were added */
} FitGroup;

typedef struct
{
  /* Each terminal once, group after group, though it may be in several systems. Its name is "". */
  FitGroup all;
  GPtrArray *groups; /* FitGroup; empty where the query has none */
  guint n_sums;
  guint n_uncompared; /* left out only because a number has no unit */
} FitAnswer;

void fit_answer_free (FitAnswer *self);
/* A sentence, or NULL if there are none. @self may be NULL. */
char *fit_answer_describe_uncompared (const FitAnswer *self);

typedef struct FitQueryRunner FitQueryRunner;

/* Copies @query. @today is NULL for the clock's. */
FitQueryRunner *fit_query_runner_new (FitDocument *document, const FitQuery *query,
                                      const FitNotation *notation, const GDate *today);
void fit_query_runner_free (FitQueryRunner *self);
/* Before the first terminal. @column suits a sum, and is copied. */
void fit_query_runner_add_sum (FitQueryRunner *self, const FitGridColumn *column);
/* Of FitTerminal: those that the query covers and its search finds, to be offered. @search is the
 * document's, or NULL to make one where it is needed. */
GPtrArray *fit_query_runner_list_terminals (FitQueryRunner *self, FitSearch *search);
/* Takes @terminal if the conditions hold, and returns whether they do. */
gboolean fit_query_runner_offer (FitQueryRunner *self, FitTerminal *terminal);
/* Once. Rows are sorted numbers first, then texts, then empty cells; equal ones by name. */
FitAnswer *fit_query_runner_finish (FitQueryRunner *self);
/* Those three steps at once. NULL only if it is cancelled. */
FitAnswer *fit_query_runner_run (FitQueryRunner *self, GCancellable *cancellable, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FitAnswer, fit_answer_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC (FitQueryRunner, fit_query_runner_free)

G_END_DECLS
