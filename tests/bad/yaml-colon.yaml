paper: Malaria: a delay model
