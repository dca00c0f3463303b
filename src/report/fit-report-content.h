/* What a report says, apart from how it looks: a list of blocks, with each text in one or two
 * languages. fit-report-layout.c sets it on pages, and fit-report-html.c writes it as HTML.
 *
 * A new kind of block takes a FitReportBlockKind, a function here to add it, and a row in the table
 * of each of those two files. */

#pragma once

#include "geometry/drawing/fit-picture.h"

G_BEGIN_DECLS

/* A tone only stresses what the words say. */
typedef enum
{
  FIT_TONE_PLAIN,
  FIT_TONE_QUIET,
  FIT_TONE_GOOD,
  FIT_TONE_WARNING,
  FIT_TONE_BAD,
} FitTone;

/* Valid UTF-8 whose only control code is the line feed. It belongs to the content. */
typedef struct
{
  const char *first;
  const char *second; /* NULL where the second language would only repeat the first */
  FitTone tone;
  guint target;        /* the anchor of the heading that it leads to, or 0 */
  const char *address; /* escaped: a web address or a relative path that it leads to, or NULL */
  int percent;         /* of a figure's bar; negative for none */
  gboolean is_group;   /* it heads the rows that follow, with only the next cell as an aside */
} FitReportText;

typedef enum
{
  FIT_REPORT_BLOCK_HEADING,   /* one text */
  FIT_REPORT_BLOCK_PARAGRAPH, /* one text */
  FIT_REPORT_BLOCK_FIGURES,   /* a figure, its caption, a figure, its caption… */
  FIT_REPORT_BLOCK_TABLE,     /* the columns' headings, then the cells row by row */
  FIT_REPORT_BLOCK_PICTURE, /* what it shows, for those who cannot see it, then lines to set beside
                               it */
  FIT_N_REPORT_BLOCK_KINDS,
} FitReportBlockKind;

typedef enum
{
  FIT_REPORT_LEVEL_TITLE,
  FIT_REPORT_LEVEL_CHAPTER,
  FIT_REPORT_LEVEL_SHEET, /* with what follows, it stands by itself */
  FIT_REPORT_LEVEL_TOPIC,
} FitReportLevel;

typedef enum
{
  FIT_TABLE_LIST,
  FIT_TABLE_FITTED, /* a list whose columns are as wide as their texts need */
  FIT_TABLE_FACTS,  /* without headings: the first cell names its row */
  FIT_TABLE_SHEET,  /* facts, in two columns side by side */
  FIT_TABLE_BLANKS, /* with room to write in by hand */
} FitTableStyle;

typedef enum
{
  FIT_REPORT_CELLS_TEXT,
  FIT_REPORT_CELLS_NUMBER,
  FIT_REPORT_CELLS_PAGE, /* last in its row: the page of the first cell's target, where there are
                            pages */
} FitReportCells;

typedef struct
{
  const char *heading; /* read only while the table is added */
  guint weight;        /* its share of the width */
  FitReportCells cells;
} FitReportColumn;

typedef struct
{
  FitReportBlockKind kind;
  GArray *texts; /* FitReportText */

  FitReportLevel level;
  guint anchor; /* 0 if nothing leads here */

  gboolean is_lead; /* a paragraph or a picture that stays with what follows */
  gboolean is_subtitle;

  FitTableStyle style;
  FitReportColumn *columns;
  guint n_columns;

  FitPicture *picture;
} FitReportBlock;

typedef struct
{
  const FitLanguage *language;
  const FitLanguage *second_language; /* may be NULL */
  const char *title;
  const char *subject; /* the building's name */
  const char *author;  /* may be NULL */
  const char *date;
  GPtrArray *blocks; /* FitReportBlock */
  GStringChunk *strings;
} FitReportContent;

/* In the current language. */
FitReportContent *fit_report_content_new (const char *title, const char *subject,
                                          const char *author, const char *date);
void fit_report_content_free (FitReportContent *self);
/* @other has the same blocks, in the language that becomes the second. */
void fit_report_content_add_language (FitReportContent *self, const FitReportContent *other);

/* All texts are copied, and may be NULL or hold anything. A FitReportText that is returned can be
 * amended until the next one is added. */
FitReportBlock *fit_report_content_add_heading (FitReportContent *self, FitReportLevel level,
                                                const char *text, guint anchor);
FitReportBlock *fit_report_content_add_paragraph (FitReportContent *self, FitTone tone,
                                                  const char *text);
/* Beside the figures that were added just before. */
FitReportText *fit_report_content_add_figure (FitReportContent *self, const char *figure,
                                              const char *caption);
/* Takes @picture, which is NULL in content that only gives another its second language. The cells
 * that are added next go beside it. */
FitReportBlock *fit_report_content_add_picture (FitReportContent *self, FitPicture *picture,
                                                const char *description);
/* @columns ends in one without a weight. A table that gets no rows is not shown. */
void fit_report_content_add_table (FitReportContent *self, FitTableStyle style,
                                   const FitReportColumn *columns);
/* These add to the last table. A row ends with its last column. */
void fit_report_content_add_group (FitReportContent *self, const char *text, const char *aside);
FitReportText *fit_report_content_add_cell (FitReportContent *self, const char *text);
/* It leads to @location only if that is an http(s) address or a relative path. */
void fit_report_content_add_link (FitReportContent *self, const char *text, const char *location);
FitReportText *fit_report_content_add_count (FitReportContent *self, guint count);

static inline const FitReportText *
fit_report_block_get_text (const FitReportBlock *self, guint index)
{
  return &g_array_index (self->texts, FitReportText, index);
}

static inline gboolean
fit_report_block_has_headings (const FitReportBlock *self)
{
  return self->style != FIT_TABLE_FACTS && self->style != FIT_TABLE_SHEET;
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FitReportContent, fit_report_content_free)

G_END_DECLS
