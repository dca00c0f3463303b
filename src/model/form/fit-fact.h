/* One fact is one field. Models keep a manufacturer or a serial number in the standard's set, in
 * COBie's, or in both: a form shows one field for all these *places*, and fit_edit_set() on it sets
 * each. data/facts.tsv lists them. A form's `stored` has every property on its own. */

#pragma once

#include "model/form/fit-form.h"

G_BEGIN_DECLS

/* The short names. */
#define FIT_FACT_MANUFACTURER "Manufacturer"
#define FIT_FACT_MODEL_LABEL "ModelLabel"
#define FIT_FACT_MODEL_REFERENCE "ModelReference"
#define FIT_FACT_ARTICLE_NUMBER "ArticleNumber"
#define FIT_FACT_SERIAL_NUMBER "SerialNumber"
#define FIT_FACT_BAR_CODE "BarCode"
#define FIT_FACT_ASSET_IDENTIFIER "AssetIdentifier"
#define FIT_FACT_TAG_NUMBER "TagNumber"
#define FIT_FACT_INSTALLATION_DATE "InstallationDate"
#define FIT_FACT_WARRANTY_IDENTIFIER "WarrantyIdentifier"
#define FIT_FACT_WARRANTY_START_DATE "WarrantyStartDate"
#define FIT_FACT_WARRANTY_END_DATE "WarrantyEndDate"
#define FIT_FACT_WARRANTY_PERIOD "WarrantyPeriod"       /* for parts, where COBie has two */
#define FIT_FACT_WARRANTY_GUARANTOR "WarrantyGuarantor" /* likewise */
#define FIT_FACT_WARRANTY_DESCRIPTION "WarrantyDescription"
#define FIT_FACT_SERVICE_LIFE "ServiceLife"

/* NULL if @fact is no short name, or the terminal cannot have it. A date is ISO text, a period
 * suits fit_period_from_scalar(), and a service life is a range from IFC4 on. */
FitField *fit_fact_find_field (const FitForm *form, const char *fact);
/* The key of that field, for fit_form_new_for_key(). NULL if @fact is no short name. */
const char *fit_fact_get_key (const char *fact);
/* The fact that the field or property with @key is, or is a place of; or NULL. */
const FitFact *fit_fact_of_key (const char *key);
/* The key of the field of @form that shows the property with @key. */
const char *fit_fact_get_shown_key (const FitForm *form, const char *key);

/* The FitField of the properties that an edit of @field sets, which is only itself unless it joins
 * several. They last as long as it does. Unref the array. */
GPtrArray *fit_fact_list_places (const FitField *field);
/* Their full names, with commas between them. */
char *fit_fact_name_places (const FitField *field);
/* Copies of the FitChange that @changes has for those properties of @terminal. */
GPtrArray *fit_fact_dup_changes (const FitField *field, const FitTerminal *terminal,
                                 const FitChangeSet *changes);
/* The FitField of the homes that the catalogue and the file both lack, which the terminal may have
 * all the same. Unref the array. */
GPtrArray *fit_fact_list_vacant_homes (const FitForm *form);

/* For fit-form.c: makes the sections of @form show one field for each fact, or for @only. */
void fit_fact_join (FitDocument *document, FitForm *form, const FitFact *only);

G_END_DECLS
