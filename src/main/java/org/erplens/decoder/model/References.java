package org.erplens.decoder.model;

/** The works that the networks come from. */
final class References {
  static final String ALVARADO =
      "Alvarado-González M, Fuentes-Pineda G, Cervantes-Ojeda J (2021). A few filters are enough:"
          + " Convolutional Neural Network for P300 Detection.";
  static final String BORRA =
      "Borra D, Magosso E (2021). Deep learning-based EEG analysis: investigating P3 ERP components."
          + " doi:10.31083/j.jin2004083.";
  static final String CECOTTI =
      "Cecotti H, Gräser A (2011). Convolutional neural networks for P300 detection with application"
          + " to brain-computer interfaces. IEEE Transactions on Pattern Analysis and Machine Intelligence 33, 433–445.";
  static final String LAWHERN =
      "Lawhern VJ, Solon AJ, Waytowich NR, Gordon SM, Hung CP, Lance BJ (2018). EEGNet: a compact"
          + " convolutional neural network for EEG-based brain-computer interfaces. Journal of Neural Engineering 15, 056013.";
  static final String LIU =
      "Liu M, Wu W, Gu Z, Yu Z, Qi F, Li Y (2018). Deep learning based on Batch Normalization for P300"
          + " signal detection. Neurocomputing 275, 288–297.";
  static final String MANOR =
      "Manor R, Geva AB (2015). Convolutional neural network for multi-category rapid serial visual presentation BCI.";
  static final String MAROCHKO =
      "Marochko V, Longo L (2024). An application of Integrated Gradients for the analysis of the P3b"
          + " event-related potential on a convolutional neural network trained with superlets.";
  static final String SCHIRRMEISTER =
      "Schirrmeister RT et al. (2017). Deep learning with convolutional neural networks for EEG"
          + " decoding and visualization. Human Brain Mapping 38, 5391–5420.";
  static final String SHAN =
      "Shan H, Liu Y, Stefanov T (2018). A simple convolutional neural network for accurate P300 detection"
          + " and character spelling in brain computer interface. Proceedings of IJCAI-18, 1604–1610.";

  private References() {}
}
