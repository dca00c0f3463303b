/* A model to ask questions of. */

#pragma once

#include "support/test-model.h"

/* The diffusers In 1 and In 2 and the grille Out in the office, and the diffuser Spare in no room.
 * In 1 has a warranty from 2090 for two years, and In 2 one that ends in 2095. */
static inline FitDocument *
open_office (void)
{
  FitDocument *document =
      open_text (MODEL ("IFC4", MILLIMETRE_PROJECT
                        "#20=IFCAIRTERMINALTYPE('d',$,'Swirl',$,$,$,$,$,$,.DIFFUSER.);\n"
                        "#21=IFCAIRTERMINALTYPE('g',$,'Mesh',$,$,$,$,$,$,.GRILLE.);\n"
                        "#30=IFCAIRTERMINAL('i1',$,'In 1',$,$,$,$,$,$);\n"
                        "#31=IFCAIRTERMINAL('i2',$,'In 2',$,$,$,$,$,$);\n"
                        "#32=IFCAIRTERMINAL('o',$,'Out',$,$,$,$,$,$);\n"
                        "#33=IFCAIRTERMINAL('s',$,'Spare',$,$,$,$,$,$);\n"
                        "#34=IFCRELDEFINESBYTYPE('r1',$,$,$,(#30,#31,#33),#20);\n"
                        "#35=IFCRELDEFINESBYTYPE('r2',$,$,$,(#32),#21);\n"
                        "#40=IFCSPACE('p',$,'Office',$,$,$,$,$,$,$,$);\n"
                        "#41=IFCRELCONTAINEDINSPATIALSTRUCTURE('r3',$,$,$,(#30,#31,#32),#40);\n"));

  edit (document, "In 1",
        "Pset_AirTerminalOccurrence.AirFlowRate=180 m3/h\n"
        "Pset_AirTerminalOccurrence.AirflowType=SUPPLYAIR\n" WARRANTY
        "WarrantyStartDate=2090-03-01\n" WARRANTY "WarrantyPeriod=P2Y");
  edit (document, "In 2",
        "Pset_AirTerminalOccurrence.AirFlowRate=90.5 m3/h\n"
        "Pset_AirTerminalOccurrence.AirflowType=SUPPLYAIR\n" WARRANTY "WarrantyEndDate=2095-01-31");
  edit (document, "Out",
        "Pset_AirTerminalOccurrence.AirFlowRate=200 m3/h\n"
        "Pset_AirTerminalOccurrence.AirflowType=EXHAUSTAIR");
  return document;
}
